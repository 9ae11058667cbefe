package dev.girolane.collections.outbound;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.outbound.OutboundTerms;
import dev.girolane.model.id.BatchId;
import dev.girolane.model.outbound.Destination;
import dev.girolane.money.Money;
import dev.girolane.money.SepaText;
import dev.girolane.money.TransferScheme;
import java.io.StringWriter;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes a batch as pain.001.001.09, asking for each transfer to be booked singly. */
final class Pain001 {
    private final XMLStreamWriter xml;

    private interface Content {
        void write() throws XMLStreamException;
    }

    private Pain001(XMLStreamWriter xml) {
        this.xml = xml;
    }

    static String write(BatchId id, CollectionAccount from, List<Outbound> items, Instant now) {
        if (!items.stream().allMatch(item -> canShareFile(from, items.get(0), item))) {
            throw new IllegalArgumentException("a file holds the transfers of one scheme");
        }
        StringWriter text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeStartElement("Document");
            xml.writeDefaultNamespace("urn:iso:std:iso:20022:tech:xsd:pain.001.001.09");
            new Pain001(xml).message(messageId(id), from, items, now);
            xml.writeEndDocument();
            xml.close();
        } catch (XMLStreamException impossible) {
            throw new IllegalStateException(impossible);
        }
        return text + "\n";
    }

    /** Banks check a SEPA file against a schema that allows no other transfer, and refuse all of it for one. */
    static boolean canShareFile(CollectionAccount from, Outbound one, Outbound other) {
        return scheme(from, one) == scheme(from, other);
    }

    /** The underscore is not among the characters that banks must accept. */
    static String messageId(BatchId id) {
        return id.value().replace('_', '-');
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

    private void message(String id, CollectionAccount from, List<Outbound> items, Instant now)
            throws XMLStreamException {
        Content totals = () -> {
            text("NbOfTxs", Integer.toString(items.size()));
            text("CtrlSum", total(items).toDecimal().toPlainString());
        };
        element("CstmrCdtTrfInitn", () -> {
            element("GrpHdr", () -> {
                text("MsgId", id);
                text("CreDtTm", now.truncatedTo(ChronoUnit.SECONDS).toString());
                totals.write();
                text("InitgPty/Nm", SepaText.name(from.holder()));
            });
            element("PmtInf", () -> {
                text("PmtInfId", id);
                text("PmtMtd", "TRF");
                text("BtchBookg", "false");
                totals.write();
                debtor(from, scheme(from, items.get(0)), now);
                for (Outbound item : items) {
                    element("CdtTrfTxInf", () -> transfer(item));
                }
            });
        });
    }

    private void debtor(CollectionAccount from, TransferScheme scheme, Instant now) throws XMLStreamException {
        boolean sepa = scheme == TransferScheme.SEPA;
        text("PmtTpInf/SvcLvl/Cd", sepa ? "SEPA" : "NURG");
        text("ReqdExctnDt/Dt", LocalDate.ofInstant(now, ZoneOffset.UTC).toString());
        text("Dbtr/Nm", SepaText.name(from.holder()));
        text("DbtrAcct/Id/IBAN", from.iban().value());
        text(
                from.bic() == null ? "DbtrAgt/FinInstnId/Othr/Id" : "DbtrAgt/FinInstnId/BICFI",
                Objects.toString(from.bic(), "NOTPROVIDED"));
        text("ChrgBr", sepa ? "SLEV" : "SHAR");
    }

    private void transfer(Outbound item) throws XMLStreamException {
        OutboundTerms terms = item.terms();
        Destination to = requireNonNull(item.route().destination());
        text("PmtId/EndToEndId", terms.reference().value());
        element("Amt/InstdAmt", () -> {
            xml.writeAttribute("Ccy", terms.amount().currency().getCurrencyCode());
            xml.writeCharacters(terms.amount().toDecimal().toPlainString());
        });
        text("Cdtr/Nm", SepaText.name(to.name()));
        text("CdtrAcct/Id/IBAN", to.iban().value());
        text("RmtInf/Ustrd", SepaText.of(terms.reference() + " " + terms.message(), 140));
    }

    private void text(String path, String value) throws XMLStreamException {
        element(path, () -> xml.writeCharacters(value));
    }

    private void element(String path, Content content) throws XMLStreamException {
        String[] names = path.split("/");
        for (String name : names) {
            xml.writeStartElement(name);
        }
        content.write();
        for (int open = names.length; open > 0; open--) {
            xml.writeEndElement();
        }
    }
}
