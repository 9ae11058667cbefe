package dev.girolane.sandboxbank.debit;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.debit.SandboxDebits;
import dev.girolane.money.CreditorId;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.web.problem.Problem;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Streams through a pain.008, and holds it to the scheme's rules. */
final class Pain008Reader {
    private static final String NAMESPACE = "urn:iso:std:iso:20022:tech:xsd:";
    private static final Set<String> VERSIONS = Set.of(NAMESPACE + "pain.008.001.02", NAMESPACE + "pain.008.001.08");
    private static final int LONGEST_PATH = 200;
    private static final int LONGEST_TEXT = 500;
    private static final int LONGEST_NAME = 70;
    private static final int LONGEST_MESSAGE = 140;
    private static final String CREDITOR_ID = "CdtrSchmeId/Id/PrvtId/Othr/";
    private static final String MANDATE = "DrctDbtTx/MndtRltdInf/";

    private final XMLStreamReader xml;
    private final Iban creditor;
    private final List<DebitFile.Item> items = new ArrayList<>();
    private final Set<String> blocks = new HashSet<>();
    private final Set<String> endToEndIds = new HashSet<>();
    private String messageId = "NOTPROVIDED";

    private Pain008Reader(XMLStreamReader xml, Iban creditor) {
        this.xml = xml;
        this.creditor = creditor;
    }

    /** @param creditor the account for which it was handed in */
    static DebitFile read(@Nullable InputStream file, Iban creditor) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try {
            return new Pain008Reader(
                            factory.createXMLStreamReader(requireNonNullElse(file, InputStream.nullInputStream())),
                            creditor)
                    .document();
        } catch (XMLStreamException broken) {
            throw Problem.invalid(
                    "body",
                    "must be a pain.008, and is not such XML"
                            + (broken.getLocation() == null
                                    ? ""
                                    : " at line " + broken.getLocation().getLineNumber()));
        }
    }

    private DebitFile document() throws XMLStreamException {
        xml.nextTag();
        String namespace = Objects.toString(xml.getNamespaceURI(), "");
        if (!VERSIONS.contains(namespace) || !nextIs("CstmrDrctDbtInitn") || !nextIs("GrpHdr")) {
            throw Problem.invalid("body", "must be a pain.008.001.08 or a pain.008.001.02");
        }
        String version = namespace.substring(NAMESPACE.length());
        try {
            message();
            return new DebitFile(version, messageId, items, null);
        } catch (FileRefused refused) {
            return new DebitFile(version, messageId, List.of(), refused.fault());
        }
    }

    private void message() throws XMLStreamException {
        Fields header = fields();
        while (xml.nextTag() == XMLStreamConstants.START_ELEMENT) {
            element(header, xml.getLocalName());
            if (xml.getLocalName().equals("MsgId")) {
                messageId = header.id("MsgId");
            }
        }
        header.id("MsgId");
        header.text("CreDtTm", LONGEST_NAME);
        while (nextIs("PmtInf")) {
            block();
        }
        if (xml.isStartElement()) {
            throw header.refusal(FileRefused.FORMAT, "PmtInf", "is all that may follow");
        }
        header.requireTotals(items);
        // A file that was cut short after its last block is still not XML.
        while (xml.hasNext()) {
            xml.next();
        }
    }

    private void block() throws XMLStreamException {
        Fields block = fields();
        int first = items.size();
        while (xml.nextTag() == XMLStreamConstants.START_ELEMENT) {
            if (xml.getLocalName().equals("DrctDbtTxInf")) {
                debit(block);
            } else {
                element(block, xml.getLocalName());
            }
        }
        block.oneOf("PmtMtd", "DD");
        block.oneOf("PmtTpInf/SvcLvl/Cd", "SEPA");
        block.oneOf("PmtTpInf/SeqTp", "FRST", "RCUR", "FNAL", "OOFF");
        block.text("Cdtr/Nm", LONGEST_NAME);
        block.requireTotals(items.subList(first, items.size()));
        if (!blocks.add(block.id("PmtInfId"))) {
            throw block.refusal(FileRefused.FORMAT, "PmtInfId", "is that of an earlier block");
        }
        if (!creditor.value().equals(block.id("CdtrAcct/Id/IBAN"))) {
            throw block.refusal("AC03", "CdtrAcct", "is not the account that the file was handed in for");
        }
    }

    private void debit(Fields block) throws XMLStreamException {
        if (items.size() == SandboxDebits.MOST_IN_A_FILE) {
            throw new FileRefused(
                    "AM18", "This bank takes " + SandboxDebits.MOST_IN_A_FILE + " debits in a file at most");
        }
        Fields debit = fields();
        while (xml.nextTag() == XMLStreamConstants.START_ELEMENT) {
            element(debit, xml.getLocalName());
        }
        String id = debit.id("PmtId/EndToEndId");
        if (!endToEndIds.add(id) && !id.equals("NOTPROVIDED")) {
            throw debit.refusal(FileRefused.FORMAT, "EndToEndId", "is that of an earlier debit");
        }
        long amount = debit.cents("InstdAmt");
        if (amount == 0 || amount > Money.MAX_PAYMENT_MINOR_UNITS) {
            throw debit.refusal("AM12", "InstdAmt", "must be from 0.01 to 999999999.99");
        }
        DebitScheme scheme = DebitScheme.valueOf(block.oneOf("PmtTpInf/LclInstrm/Cd", "CORE", "B2B"));
        if (!items.isEmpty() && items.get(0).terms().scheme() != scheme) {
            throw block.refusal(FileRefused.FORMAT, "LclInstrm", "must be the same in all blocks");
        }
        items.add(new DebitFile.Item(
                block.id("PmtInfId"),
                block.day("ReqdColltnDt"),
                !block.textOr("BtchBookg", "true", LONGEST_NAME).matches("false|0"),
                id,
                debit.day(MANDATE + "DtOfSgntr"),
                new DebitTerms(
                        scheme,
                        debit.textOr("DrctDbtTx/" + CREDITOR_ID + "Id", "", LONGEST_NAME)
                                        .isEmpty()
                                ? creditorId(block, CREDITOR_ID)
                                : creditorId(debit, "DrctDbtTx/" + CREDITOR_ID),
                        debit.id(MANDATE + "MndtId"),
                        amount,
                        debit.text("Dbtr/Nm", LONGEST_NAME),
                        iban(debit.id("DbtrAcct/Id/IBAN")),
                        debit.textOr(
                                "RmtInf/Ustrd",
                                debit.textOr("RmtInf/Strd/CdtrRefInf/Ref", "", LONGEST_MESSAGE),
                                LONGEST_MESSAGE))));
    }

    private static String creditorId(Fields fields, String path) {
        fields.oneOf(path + "SchmeNm/Prtry", "SEPA");
        try {
            return new CreditorId(fields.id(path + "Id")).value();
        } catch (IllegalArgumentException wrong) {
            throw fields.refusal("BE05", "CdtrSchmeId", "is no valid creditor id");
        }
    }

    private static @Nullable Iban iban(String text) {
        try {
            return new Iban(text);
        } catch (IllegalArgumentException wrong) {
            return null;
        }
    }

    /** Adds the texts in the element at which the reader stands. */
    private void element(Fields fields, String path) throws XMLStreamException {
        if (path.length() > LONGEST_PATH) {
            throw fields.refusal(FileRefused.FORMAT, "an element", "is nested too deeply");
        }
        if (path.equals("InstdAmt") && !"EUR".equals(xml.getAttributeValue(null, "Ccy"))) {
            throw fields.refusal("AM03", path, "must be in EUR");
        }
        StringBuilder text = new StringBuilder();
        boolean leaf = true;
        for (int event = xml.next(); event != XMLStreamConstants.END_ELEMENT; event = xml.next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                leaf = false;
                element(fields, path + "/" + xml.getLocalName());
            } else if (leaf
                    && (xml.isCharacters() || event == XMLStreamConstants.CDATA)
                    && text.append(xml.getText()).length() > LONGEST_TEXT) {
                throw fields.refusal(FileRefused.FORMAT, path, "is too long");
            }
        }
        if (leaf) {
            fields.add(path, text.toString().strip());
        }
    }

    private Fields fields() {
        return new Fields(xml.getLocalName(), xml.getLocation().getLineNumber());
    }

    private boolean nextIs(String name) throws XMLStreamException {
        return xml.nextTag() == XMLStreamConstants.START_ELEMENT
                && xml.getLocalName().equals(name);
    }
}
