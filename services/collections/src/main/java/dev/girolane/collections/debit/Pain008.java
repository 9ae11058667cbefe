package dev.girolane.collections.debit;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.core.debit.DebitFormat;
import dev.girolane.collections.core.debit.Mandate;
import dev.girolane.collections.core.debit.Presented;
import dev.girolane.collections.iso.IsoWriter;
import dev.girolane.model.PostalAddress;
import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.id.DebitBatchId;
import dev.girolane.money.Bic;
import dev.girolane.money.CreditorId;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.money.SepaText;
import dev.girolane.money.TransferScheme;
import java.time.Instant;
import java.util.Collection;
import java.util.Currency;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a file of direct debits in pieces, so that its size does not matter. They are joined in the order of the methods here. */
final class Pain008 {
    static final String BLOCK_END = "</PmtInf>\n";
    static final String END = "</CstmrDrctDbtInitn></Document>\n";

    private static final Currency EUR = Currency.getInstance("EUR");

    private final Creditor creditor;
    private final DebitScheme scheme;
    private final boolean old;

    /** @param before what the payer's bank knows of the mandate, if anything */
    record Item(
            String endToEndId,
            long amount,
            String message,
            Mandate mandate,
            @Nullable Presented before) {}

    Pain008(Creditor creditor, DebitScheme scheme) {
        this.creditor = creditor;
        this.scheme = scheme;
        this.old = creditor.format() == DebitFormat.PAIN_008_001_02;
    }

    String start(DebitBatchId batch, Collection<DebitBlock> blocks, Instant now) {
        IsoWriter xml = new IsoWriter();
        xml.openDocument(old ? "pain.008.001.02" : "pain.008.001.08");
        xml.open("CstmrDrctDbtInitn");
        xml.element("GrpHdr", () -> {
            xml.text("MsgId", IsoWriter.id(batch));
            xml.time("CreDtTm", now);
            xml.totals(
                    blocks.stream().mapToLong(DebitBlock::count).sum(),
                    new Money(blocks.stream().mapToLong(DebitBlock::amount).sum(), EUR));
            xml.party("InitgPty", creditor.name(), null);
        });
        return xml.written() + "\n";
    }

    String blockStart(DebitBlock block) {
        IsoWriter xml = new IsoWriter();
        xml.open("PmtInf");
        xml.text("PmtInfId", IsoWriter.id(block.id()));
        xml.text("PmtMtd", "DD");
        xml.text("BtchBookg", "true");
        xml.totals(block.count(), new Money(block.amount(), EUR));
        xml.element("PmtTpInf", () -> {
            xml.text("SvcLvl/Cd", "SEPA");
            xml.text("LclInstrm/Cd", scheme.name());
            xml.text("SeqTp", block.type().name());
        });
        xml.text("ReqdColltnDt", block.day().toString());
        party(xml, "Cdtr", creditor.name(), TransferScheme.isInEea(creditor.iban()) ? null : creditor.address());
        xml.text("CdtrAcct/Id/IBAN", creditor.iban().value());
        agent(xml, "CdtrAgt", creditor.bic());
        xml.text("ChrgBr", "SLEV");
        xml.element("CdtrSchmeId", () -> creditorId(xml, creditor.id()));
        return xml.written() + "\n";
    }

    String debits(List<Item> items) {
        IsoWriter xml = new IsoWriter();
        items.forEach(item -> xml.element("DrctDbtTxInf", () -> debit(xml, item)));
        return xml.written() + "\n";
    }

    private void debit(IsoWriter xml, Item item) {
        Mandate mandate = item.mandate();
        Mandate.Debtor debtor = requireNonNull(mandate.debtor());
        // Where the IBAN is enough, a wrong BIC can only do harm, and the payer's address has no reason to travel.
        boolean withinEea = TransferScheme.isInEea(creditor.iban()) && TransferScheme.isInEea(debtor.iban());
        xml.text("PmtId/EndToEndId", item.endToEndId());
        xml.amount("InstdAmt", new Money(item.amount(), EUR));
        xml.element("DrctDbtTx/MndtRltdInf", () -> {
            xml.text("MndtId", mandate.reference());
            xml.text("DtOfSgntr", requireNonNull(mandate.signedOn()).toString());
            if (item.before() != null) {
                amendment(xml, item.before(), mandate.reference(), debtor.iban());
            }
        });
        agent(xml, "DbtrAgt", withinEea ? null : debtor.bic());
        party(xml, "Dbtr", debtor.holder(), withinEea ? null : debtor.address());
        xml.text("DbtrAcct/Id/IBAN", debtor.iban().value());
        xml.text("RmtInf/Ustrd", item.message());
    }

    private void amendment(IsoWriter xml, Presented before, String reference, Iban iban) {
        boolean otherReference = !before.reference().equalsIgnoreCase(reference);
        boolean otherName = !SepaText.name(before.creditorName()).equals(SepaText.name(creditor.name()));
        boolean otherId = !before.creditorId().equals(creditor.id());
        boolean otherAccount = !before.iban().equals(iban);
        if (!(otherReference || otherName || otherId || otherAccount)) {
            return;
        }
        xml.text("AmdmntInd", "true");
        xml.element("AmdmntInfDtls", () -> {
            xml.textIfKnown("OrgnlMndtId", otherReference ? before.reference() : null);
            if (otherName || otherId) {
                xml.element("OrgnlCdtrSchmeId", () -> {
                    xml.textIfKnown("Nm", otherName ? SepaText.name(before.creditorName()) : null);
                    if (otherId) {
                        creditorId(xml, before.creditorId());
                    }
                });
            }
            // "Same mandate, new debtor account".
            xml.textIfKnown("OrgnlDbtrAcct/Id/Othr/Id", otherAccount ? "SMNDA" : null);
        });
    }

    /** The older version has no fields for the parts of an address, but two lines. */
    private void party(IsoWriter xml, String role, String name, @Nullable PostalAddress address) {
        if (!old || address == null) {
            xml.party(role, name, address);
            return;
        }
        xml.element(role, () -> {
            xml.text("Nm", SepaText.name(name));
            xml.element("PstlAdr", () -> {
                xml.text("Ctry", address.country().value());
                Stream.of(line(address.street(), address.buildingNumber()), line(address.postCode(), address.town()))
                        .filter(line -> !line.isEmpty())
                        .forEach(line -> xml.text("AdrLine", line));
            });
        });
    }

    private static String line(@Nullable String first, @Nullable String second) {
        return SepaText.of(Objects.toString(first, "") + " " + Objects.toString(second, ""), 70);
    }

    private void agent(IsoWriter xml, String role, @Nullable Bic bic) {
        xml.agent(role, old ? "BIC" : "BICFI", bic);
    }

    private static void creditorId(IsoWriter xml, CreditorId id) {
        xml.element("Id/PrvtId/Othr", () -> {
            xml.text("Id", id.value());
            xml.text("SchmeNm/Prtry", "SEPA");
        });
    }
}
