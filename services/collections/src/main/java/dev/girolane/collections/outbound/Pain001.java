package dev.girolane.collections.outbound;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.core.journal.Receivers;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.outbound.OutboundTerms;
import dev.girolane.model.PostalAddress;
import dev.girolane.model.id.BatchId;
import dev.girolane.model.outbound.Destination;
import dev.girolane.money.Money;
import dev.girolane.money.RequiredDetails;
import dev.girolane.money.SepaText;
import dev.girolane.money.TransferScheme;
import java.io.StringWriter;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;

/** Writes a batch as pain.001.001.09, asking for each transfer to be booked singly. */
final class Pain001 {
    private final XMLStreamWriter xml;
    private final Function<Outbound, Destination> receivers;

    private interface Content {
        void write() throws XMLStreamException;
    }

    private Pain001(XMLStreamWriter xml, Function<Outbound, Destination> receivers) {
        this.receivers = receivers;
        this.xml = xml;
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
        StringWriter text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeStartElement("Document");
            xml.writeDefaultNamespace("urn:iso:std:iso:20022:tech:xsd:pain.001.001.09");
            new Pain001(xml, receivers).message(messageId(id), from, items, now);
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
        party("Dbtr", from.holder(), from.address());
        text("DbtrAcct/Id/IBAN", from.iban().value());
        text(
                from.bic() == null ? "DbtrAgt/FinInstnId/Othr/Id" : "DbtrAgt/FinInstnId/BICFI",
                Objects.toString(from.bic(), "NOTPROVIDED"));
        text("ChrgBr", sepa ? "SLEV" : "SHAR");
    }

    private void transfer(Outbound item) throws XMLStreamException {
        OutboundTerms terms = item.terms();
        Destination to = receivers.apply(item);
        text("PmtId/EndToEndId", terms.reference().value());
        element("Amt/InstdAmt", () -> {
            xml.writeAttribute("Ccy", terms.amount().currency().getCurrencyCode());
            xml.writeCharacters(terms.amount().toDecimal().toPlainString());
        });
        textIfKnown("CdtrAgt/FinInstnId/BICFI", Objects.toString(to.bic(), null));
        party("Cdtr", to.name(), to.address());
        text("CdtrAcct/Id/IBAN", to.iban().value());
        text("RmtInf/Ustrd", SepaText.of(terms.reference() + " " + terms.message(), 140));
    }

    private void party(String role, String name, @Nullable PostalAddress address) throws XMLStreamException {
        element(role, () -> {
            text("Nm", SepaText.name(name));
            if (address != null) {
                element("PstlAdr", () -> address(address.spelledForBanks()));
            }
        });
    }

    private void address(PostalAddress address) throws XMLStreamException {
        textIfKnown("StrtNm", address.street());
        textIfKnown("BldgNb", address.buildingNumber());
        textIfKnown("PstCd", address.postCode());
        text("TwnNm", address.town());
        text("Ctry", address.country().value());
    }

    private void textIfKnown(String path, @Nullable String value) throws XMLStreamException {
        if (value != null) {
            text(path, value);
        }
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
