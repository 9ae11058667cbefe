package dev.girolane.ais.format.camt;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.exc.WstxLazyException;
import com.ctc.wstx.stax.WstxInputFactory;
import dev.girolane.ais.entry.SourceEntry;
import dev.girolane.ais.format.StatementHandler;
import dev.girolane.tables.TextFile;
import dev.girolane.tables.UnreadableFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Streams through a document's statements, one entry at a time. */
public final class CamtReader {
    private static final Map<String, String> FORMATS =
            Map.of("Stmt", "camt.053", "Rpt", "camt.052", "Ntfctn", "camt.054");
    private static final XMLInputFactory XML = factory();

    private final XMLStreamReader xml;
    private final StatementHandler handler;

    private CamtReader(XMLStreamReader xml, StatementHandler handler) {
        this.xml = xml;
        this.handler = handler;
    }

    /** Returns the format's name. */
    public static String read(TextFile file, StatementHandler handler) throws IOException {
        try (BufferedReader text = file.open()) {
            text.skip(file.head().indexOf('<'));
            return new CamtReader(XML.createXMLStreamReader(text), handler).document();
        } catch (XMLStreamException | WstxLazyException broken) {
            throw new UnreadableFile("The XML is not well formed: "
                    + String.valueOf(broken.getMessage())
                            .replaceAll("\\s+at \\[row,col[^]]*]: \\[(\\d+),(\\d+)]", " (line $1, column $2)")
                            .replaceAll("\\p{Cntrl}", " "));
        }
    }

    private String document() throws XMLStreamException {
        String format = null;
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.DTD) {
                throw new UnreadableFile(xml.getLocation().getLineNumber(), "a statement may not have a DOCTYPE.");
            }
            if (event == XMLStreamConstants.START_DOCUMENT) {
                handler.nextFile();
            }
            if (event == XMLStreamConstants.START_ELEMENT && FORMATS.containsKey(xml.getLocalName())) {
                format = FORMATS.get(xml.getLocalName());
                handler.format(format);
                statement(xml.getLocalName().equals("Ntfctn"));
            }
        }
        if (format == null) {
            throw new UnreadableFile("This XML holds no camt.053, camt.052 or camt.054 statement.");
        }
        return format;
    }

    private void statement(boolean notification) throws XMLStreamException {
        String label = "";
        String account = null;
        boolean started = false;
        LocalDate lastDay = null;
        List<Node> balances = new ArrayList<>();
        for (int event = xml.next(); event != XMLStreamConstants.END_ELEMENT; event = xml.next()) {
            if (event != XMLStreamConstants.START_ELEMENT) {
                continue;
            }
            Node node = Node.read(xml);
            switch (node.name()) {
                case "Id" -> label = node.text();
                case "Acct" -> account = node.text("Id/IBAN", "Id/Othr/Id", "Id/BBAN", "Id/PrtryAcct/Id");
                case "Bal" -> {
                    if (balances.size() < 100) {
                        balances.add(node);
                    }
                }
                case "Ntry" -> {
                    if (!started) {
                        handler.start(new StatementHandler.Header(account, label, notification, false));
                        started = true;
                    }
                    SourceEntry booked =
                            CamtEntries.read(node, account, handler).orElse(null);
                    if (booked != null) {
                        handler.entry(booked);
                        LocalDate day = booked.entry().bookingDate();
                        lastDay = lastDay == null || day.isAfter(lastDay) ? day : lastDay;
                    }
                }
                default -> {}
            }
        }
        if (!started) {
            handler.start(new StatementHandler.Header(account, label, notification, false));
        }
        end(balances, lastDay);
    }

    /** A page in the middle of a statement has interim balances at both ends. */
    private void end(List<Node> balances, @Nullable LocalDate lastDay) {
        List<StatementHandler.Balance> opening = ofType(balances, lastDay, "OPBD", "PRCD");
        List<StatementHandler.Balance> interim = new ArrayList<>(ofType(balances, lastDay, "ITBD"));
        List<StatementHandler.Balance> closing = ofType(balances, lastDay, "CLBD");
        StatementHandler.Balance last =
                !closing.isEmpty() ? closing.get(0) : !interim.isEmpty() ? interim.remove(interim.size() - 1) : null;
        handler.end(!opening.isEmpty() ? opening.get(0) : !interim.isEmpty() ? interim.get(0) : null, last);
    }

    /** A balance with no date takes that of the last entry, and is left out if there is none. */
    private static List<StatementHandler.Balance> ofType(
            List<Node> balances, @Nullable LocalDate lastDay, String... types) {
        return Stream.of(types)
                .flatMap(type ->
                        balances.stream().filter(balance -> type.equals(balance.text("Tp/CdOrPrtry/Cd", "Tp/Cd"))))
                .flatMap(balance -> Stream.ofNullable(
                                balance.text("Dt/Dt", "Dt/DtTm") == null
                                        ? lastDay
                                        : CamtEntries.day(balance, "Dt/Dt", "Dt/DtTm"))
                        .map(day -> new StatementHandler.Balance(CamtEntries.signed(balance), day)))
                .toList();
    }

    private static XMLInputFactory factory() {
        XMLInputFactory factory = new WstxInputFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_COALESCING, true);
        factory.setProperty(WstxInputProperties.P_INPUT_PARSING_MODE, WstxInputProperties.PARSING_MODE_DOCUMENTS);
        factory.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, 40);
        factory.setProperty(WstxInputProperties.P_MAX_TEXT_LENGTH, 1024 * 1024);
        factory.setProperty(WstxInputProperties.P_MAX_ATTRIBUTE_SIZE, 8 * 1024);
        return factory;
    }
}
