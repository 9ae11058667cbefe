package dev.girolane.collections.outbound;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.core.journal.Receivers;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.outbound.OutboundTerms;
import dev.girolane.collections.iso.IsoWriter;
import dev.girolane.model.id.BatchId;
import dev.girolane.model.outbound.Destination;
import dev.girolane.money.Money;
import dev.girolane.money.RequiredDetails;
import dev.girolane.money.SepaText;
import dev.girolane.money.TransferScheme;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** Writes a batch as pain.001.001.09, asking for each transfer to be booked singly. */
final class Pain001 {
    private final IsoWriter xml = new IsoWriter();
    private final Function<Outbound, Destination> receivers;

    private Pain001(Function<Outbound, Destination> receivers) {
        this.receivers = receivers;
    }

    /** @param receivers gives each item's destination with all that its bank is to be told */
    static String write(
            BatchId id,
            CollectionAccount from,
            List<Outbound> items,
            Function<Outbound, Destination> receivers,
            Instant now) {
        if (!items.stream().allMatch(item -> canShareFile(from, items.get(0), item))) {
            throw new IllegalArgumentException("a file holds the transfers of one scheme");
        }
        return new Pain001(receivers).message(IsoWriter.id(id), from, items, now) + "\n";
    }

    /** Banks check a SEPA file against a schema that allows no other transfer, and refuse all of it for one. */
    static boolean canShareFile(CollectionAccount from, Outbound one, Outbound other) {
        return scheme(from, one) == scheme(from, other);
    }

    /** Names the collection account's fields that are empty, and without which its bank would refuse this item. */
    static List<String> lackingOfSender(CollectionAccount from, Outbound item) {
        RequiredDetails required = Receivers.required(item, from.iban());
        List<String> fields = new ArrayList<>();
        if (required.senderAddress() && from.address() == null) {
            fields.add("address");
        }
        if (required.senderBic() && from.bic() == null) {
            fields.add("bic");
        }
        return fields;
    }

    /** Of a file that this class wrote, in which no text can look like markup. */
    static boolean isSepa(String file) {
        return file.contains("<Cd>SEPA</Cd>");
    }

    static Money total(List<Outbound> items) {
        return items.stream()
                .map(item -> item.terms().amount())
                .reduce(Money::plus)
                .orElseThrow();
    }

    private static TransferScheme scheme(CollectionAccount from, Outbound item) {
        return TransferScheme.of(
                from.currency(),
                from.iban(),
                requireNonNull(item.route().destination()).iban());
    }

    private String message(String id, CollectionAccount from, List<Outbound> items, Instant now) {
        xml.openDocument("pain.001.001.09");
        xml.open("CstmrCdtTrfInitn");
        xml.element("GrpHdr", () -> {
            xml.text("MsgId", id);
            xml.time("CreDtTm", now);
            xml.totals(items.size(), total(items));
            xml.party("InitgPty", from.holder(), null);
        });
        xml.element("PmtInf", () -> {
            xml.text("PmtInfId", id);
            xml.text("PmtMtd", "TRF");
            xml.text("BtchBookg", "false");
            xml.totals(items.size(), total(items));
            debtor(from, scheme(from, items.get(0)), now);
            items.forEach(item -> xml.element("CdtTrfTxInf", () -> transfer(item)));
        });
        xml.closeDocument();
        return xml.written();
    }

    private void debtor(CollectionAccount from, TransferScheme scheme, Instant now) {
        boolean sepa = scheme == TransferScheme.SEPA;
        xml.text("PmtTpInf/SvcLvl/Cd", sepa ? "SEPA" : "NURG");
        xml.text("ReqdExctnDt/Dt", LocalDate.ofInstant(now, ZoneOffset.UTC).toString());
        xml.party("Dbtr", from.holder(), from.address());
        xml.text("DbtrAcct/Id/IBAN", from.iban().value());
        xml.agent("DbtrAgt", "BICFI", from.bic());
        xml.text("ChrgBr", sepa ? "SLEV" : "SHAR");
    }

    private void transfer(Outbound item) {
        OutboundTerms terms = item.terms();
        Destination to = receivers.apply(item);
        xml.text("PmtId/EndToEndId", terms.reference().value());
        xml.amount("Amt/InstdAmt", terms.amount());
        xml.textIfKnown("CdtrAgt/FinInstnId/BICFI", Objects.toString(to.bic(), null));
        xml.party("Cdtr", to.name(), to.address());
        xml.text("CdtrAcct/Id/IBAN", to.iban().value());
        xml.text("RmtInf/Ustrd", SepaText.of(terms.reference() + " " + terms.message(), 140));
    }
}
