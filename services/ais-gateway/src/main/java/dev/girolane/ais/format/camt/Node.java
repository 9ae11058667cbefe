package dev.girolane.ais.format.camt;

import dev.girolane.model.feed.BankEntry;
import dev.girolane.tables.UnreadableFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** One small piece of a document, such as an entry, held in memory while the rest streams by. */
record Node(String name, int line, @Nullable String currency, String text, List<Node> children) {
    /** A bound on one node's size in memory, which is enough for a batch of some 20,000 transfers. */
    private static final int MOST_WEIGHT = 48 * 1024 * 1024;

    private static final Set<String> UNUSED =
            Set.of("Ownr", "Svcr", "CtctDtls", "SplmtryData", "RltdDts", "Tax", "InitgPty");

    /** Reads the element at which the reader stands. */
    static Node read(XMLStreamReader xml) throws XMLStreamException {
        return read(xml, new AtomicInteger(), new AtomicInteger());
    }

    /** Keeps one detail more than an entry can have parts, which shows that there are too many. */
    private static Node read(XMLStreamReader xml, AtomicInteger weight, AtomicInteger details)
            throws XMLStreamException {
        String name = xml.getLocalName();
        int line = xml.getLocation().getLineNumber();
        String currency = xml.getAttributeValue(null, "Ccy");
        StringBuilder text = new StringBuilder();
        List<Node> children = new ArrayList<>(0);
        for (int event = xml.next(); event != XMLStreamConstants.END_ELEMENT; event = xml.next()) {
            if (details.get() > BankEntry.MOST_PARTS && name.equals("NtryDtls")) {
                if (event == XMLStreamConstants.START_ELEMENT) {
                    skip(xml);
                }
                continue;
            }
            if (event == XMLStreamConstants.START_ELEMENT) {
                Node child = read(xml, weight, details);
                if (child.name().equals("TxDtls")) {
                    details.incrementAndGet();
                }
                if (!UNUSED.contains(child.name())) {
                    children.add(child);
                }
            } else if (xml.isCharacters() && children.isEmpty()) {
                text.append(xml.getText());
            }
            if (weight.addAndGet(event == XMLStreamConstants.CHARACTERS ? xml.getTextLength() : 80) > MOST_WEIGHT) {
                throw new UnreadableFile(
                        line, "one entry is too large to read. Ask the bank for batches of at most 10,000 transfers.");
            }
        }
        return new Node(
                name, line, currency, children.isEmpty() ? text.toString().strip() : "", children);
    }

    private static void skip(XMLStreamReader xml) throws XMLStreamException {
        for (int depth = 1; depth > 0; ) {
            int event = xml.next();
            depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        }
    }

    /** @param path names with slashes between them */
    Stream<Node> all(String path) {
        int slash = path.indexOf('/');
        String first = slash < 0 ? path : path.substring(0, slash);
        Stream<Node> found = children.stream().filter(child -> child.name.equals(first));
        return slash < 0 ? found : found.flatMap(child -> child.all(path.substring(slash + 1)));
    }

    /** Returns the first node that has text, at any of the paths. */
    @Nullable
    Node first(String... paths) {
        for (String path : paths) {
            Node found = find(path, 0);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    @Nullable
    String text(String... paths) {
        Node found = first(paths);
        return found == null ? null : found.text;
    }

    private @Nullable Node find(String path, int from) {
        int slash = path.indexOf('/', from);
        int length = (slash < 0 ? path.length() : slash) - from;
        for (Node child : children) {
            if (child.name.length() == length && path.startsWith(child.name, from)) {
                Node found = slash >= 0 ? child.find(path, slash + 1) : child.text.isEmpty() ? null : child;
                if (found != null) {
                    return found;
                }
            }
        }
        return null;
    }
}
