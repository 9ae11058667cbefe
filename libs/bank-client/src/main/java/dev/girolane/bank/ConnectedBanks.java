package dev.girolane.bank;

import dev.girolane.model.instruction.BankView;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Banks that differ only in BIC and name, as an aggregator's do. The gateways exchange them in this form, so that the credentials are sent once. */
public record ConnectedBanks(BankProfile first, List<BankView> banks) {
    public static List<ConnectedBanks> of(List<BankProfile> all) {
        return all.stream()
                .collect(Collectors.groupingBy(bank -> bank.forBank(all.get(0).bic(), "")))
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
        return banks.stream().map(bank -> first.forBank(bank.bic(), bank.name()));
    }
}
