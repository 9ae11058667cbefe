package dev.girolane.bank;

import dev.girolane.model.instruction.BankView;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Banks that differ only in BIC and name, as an aggregator's do. They travel between the gateways so, with one copy of their credentials. */
public record ConnectedBanks(BankProfile first, List<BankView> banks) {
    public static List<ConnectedBanks> of(List<BankProfile> all) {
        return all.stream()
                .collect(Collectors.groupingBy(bank -> List.of(
                        bank.mode(),
                        bank.url(),
                        bank.dialect(),
                        bank.credentials(),
                        bank.readInterval(),
                        bank.deltaReads())))
                .values()
                .stream()
                .map(alike -> new ConnectedBanks(
                        alike.get(0),
                        alike.stream()
                                .map(bank -> new BankView(bank.bic(), bank.name()))
                                .toList()))
                .toList();
    }

    public Stream<BankProfile> profiles() {
        return banks.stream()
                .map(bank -> new BankProfile(
                        bank.bic(),
                        bank.name(),
                        first.mode(),
                        first.url(),
                        first.dialect(),
                        first.credentials(),
                        first.readInterval(),
                        first.deltaReads()));
    }
}
