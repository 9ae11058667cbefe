package dev.girolane.collections.iso;

import dev.girolane.model.PostalAddress;
import dev.girolane.model.id.Id;
import dev.girolane.money.Bic;
import dev.girolane.money.Money;
import dev.girolane.money.SepaText;
import java.io.StringWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;

/** Writes elements by their paths, such as {@code DbtrAcct/Id/IBAN}. */
public final class IsoWriter {
    private final StringWriter text = new StringWriter();
    private final XMLStreamWriter xml;

    private interface Step {
        void take() throws XMLStreamException;
    }

    public IsoWriter() {
        try {
            this.xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
        } catch (XMLStreamException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** The underscore is not among the characters that banks must accept. */
    public static String id(Id id) {
        return id.value().replace('_', '-');
    }

    /** @param message such as {@code pain.001.001.09} */
    public void openDocument(String message) {
        write(() -> {
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeStartElement("Document");
            xml.writeDefaultNamespace("urn:iso:std:iso:20022:tech:xsd:" + message);
        });
    }

    public void closeDocument() {
        write(xml::writeEndDocument);
    }

    public void open(String name) {
        write(() -> xml.writeStartElement(name));
    }

    public void element(String path, Runnable content) {
        String[] names = path.split("/");
        Stream.of(names).forEach(this::open);
        content.run();
        Stream.of(names).forEach(name -> write(xml::writeEndElement));
    }

    public void text(String path, String value) {
        element(path, () -> write(() -> xml.writeCharacters(value)));
    }

    public void textIfKnown(String path, @Nullable String value) {
        if (value != null) {
            text(path, value);
        }
    }

    public void amount(String path, Money amount) {
        element(
                path,
                () -> write(() -> {
                    xml.writeAttribute("Ccy", amount.currency().getCurrencyCode());
                    xml.writeCharacters(amount.toDecimal().toPlainString());
                }));
    }

    /** Whole seconds and {@code Z}, which is the one form that every country's schema takes. */
    public void time(String path, Instant time) {
        text(path, time.truncatedTo(ChronoUnit.SECONDS).toString());
    }

    public void totals(long count, Money sum) {
        text("NbOfTxs", Long.toString(count));
        text("CtrlSum", sum.toDecimal().toPlainString());
    }

    /** @param bicElement whose name differs between versions */
    public void agent(String role, String bicElement, @Nullable Bic bic) {
        text(role + "/FinInstnId/" + (bic == null ? "Othr/Id" : bicElement), Objects.toString(bic, "NOTPROVIDED"));
    }

    public void party(String role, String name, @Nullable PostalAddress address) {
        element(role, () -> {
            text("Nm", SepaText.name(name));
            if (address != null) {
                element("PstlAdr", () -> address(address.spelledForBanks()));
            }
        });
    }

    /** All that has been written. Elements that are open stay so. */
    public String written() {
        write(xml::flush);
        return text.toString();
    }

    private void address(PostalAddress address) {
        textIfKnown("StrtNm", address.street());
        textIfKnown("BldgNb", address.buildingNumber());
        textIfKnown("PstCd", address.postCode());
        text("TwnNm", address.town());
        text("Ctry", address.country().value());
    }

    private static void write(Step step) {
        try {
            step.take();
        } catch (XMLStreamException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
