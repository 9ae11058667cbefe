package dev.girolane.collections.outbound;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.web.problem.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads a status report as a stream, and keeps only the statuses. Its limits bound the memory, whatever the file's size. */
final class Pain002Parts extends DefaultHandler {
    /** Some banks repeat the block for each debit, and a batch has up to 100,000 of those. */
    private static final int MOST_PARTS = 250_000;

    private static final int MOST_REASONS = 20;
    /** Twice what the standard allows an id. */
    private static final int LONGEST_TEXT = 70;
    /** The parser keeps each different name, and this class each different code. */
    private static final int MOST_WORD_CHARACTERS = 100_000;
    /** The parser holds a whole tag or comment before it reports anything. */
    private static final int LONGEST_MARKUP_BYTES = 1024 * 1024;

    /** What the report says of the file, of one block or of one transfer. */
    static final class Part {
        String id = "";
        String status = "";
        List<String> reasons = List.of();
        List<Part> transfers = List.of();
        /** Whether its totals by status show a transfer that is not refused. */
        boolean countsOthers;
    }

    final List<Part> blocks = new ArrayList<>();

    @Nullable
    Part group;

    boolean countsOthers;

    private final List<String> path = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();
    private final Map<String, String> words = new HashMap<>();
    private @Nullable Part block;
    private @Nullable Part current;
    private int currentDepth;
    private int blockDepth;
    private String totalStatus = "";
    private String totalCount = "";
    private int parts;
    private int wordCharacters;
    private long bytesUnreported;

    private Pain002Parts() {}

    static Pain002Parts read(InputStream file) {
        Pain002Parts parts = new Pain002Parts();
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            javax.xml.parsers.SAXParser parser = factory.newSAXParser();
            parser.setProperty("jdk.xml.maxElementDepth", "32");
            parser.parse(parts.watching(file), parts);
            return parts;
        } catch (SAXParseException broken) {
            throw Problem.invalid(
                    "body", "is not valid XML at line " + broken.getLineNumber() + ": " + broken.getMessage());
        } catch (SAXException | IOException broken) {
            throw Problem.invalid("body", "is not valid XML");
        } catch (ParserConfigurationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    @Override
    public void startElement(String namespace, String name, String qualified, Attributes attributes) {
        bytesUnreported = 0;
        word(qualified);
        for (int i = 0; i < attributes.getLength(); i++) {
            word(attributes.getQName(i));
        }
        text.setLength(0);
        path.add(name);
        if (name.equals("OrgnlGrpInfAndSts") && group == null && current == null) {
            group = open();
        } else if (name.equals("OrgnlPmtInfAndSts") && current == null) {
            block = open();
            blockDepth = path.size();
            blocks.add(block);
        } else if (name.equals("TxInfAndSts") && block != null && path.size() == blockDepth + 1) {
            if (block.transfers.isEmpty()) {
                block.transfers = new ArrayList<>(1);
            }
            block.transfers.add(open());
        } else if (name.equals("NbOfTxsPerSts")) {
            totalStatus = "";
            totalCount = "";
        }
    }

    @Override
    public void characters(char[] characters, int start, int length) {
        bytesUnreported = 0;
        for (int i = start; i < start + length && text.length() < LONGEST_TEXT; i++) {
            if (!text.isEmpty() || !Character.isWhitespace(characters[i])) {
                text.append(characters[i]);
            }
        }
    }

    @Override
    public void endElement(String namespace, String name, String qualified) {
        bytesUnreported = 0;
        if (current != null) {
            take(current, name, text.toString().strip());
        }
        if (path.size() == currentDepth) {
            block = path.size() == blockDepth ? null : block;
            current = block;
            currentDepth = block == null ? 0 : blockDepth;
        }
        path.remove(path.size() - 1);
    }

    @Override
    public void startPrefixMapping(String prefix, String namespace) {
        word(prefix);
        word(namespace);
    }

    @Override
    public void processingInstruction(String target, String data) {
        word(target);
    }

    private void take(Part part, String name, String value) {
        switch (String.join("/", path.subList(currentDepth, path.size()))) {
            case "OrgnlMsgId", "OrgnlPmtInfId", "OrgnlEndToEndId" ->
                part.id = name.equals(idOf(path.get(currentDepth - 1))) ? value : part.id;
            case "GrpSts", "PmtInfSts", "TxSts" -> part.status = word(value);
            case "StsRsnInf/Rsn/Cd" -> addReason(part, value);
            case "NbOfTxsPerSts/DtldSts" -> totalStatus = value;
            case "NbOfTxsPerSts/DtldNbOfTxs" -> totalCount = value;
            case "NbOfTxsPerSts" -> {
                part.countsOthers |= !Pain002.REFUSED.contains(totalStatus) && !totalCount.matches("0+");
                countsOthers |= part.countsOthers;
            }
            default -> {}
        }
    }

    private static String idOf(String part) {
        return switch (part) {
            case "OrgnlGrpInfAndSts" -> "OrgnlMsgId";
            case "OrgnlPmtInfAndSts" -> "OrgnlPmtInfId";
            default -> "OrgnlEndToEndId";
        };
    }

    private void addReason(Part part, String code) {
        if (code.matches("[A-Z0-9]{1,4}") && !part.reasons.contains(code)) {
            require(part.reasons.size() < MOST_REASONS, "gives more than " + MOST_REASONS + " reasons for one status");
            part.reasons =
                    Stream.concat(part.reasons.stream(), Stream.of(word(code))).toList();
        }
    }

    private Part open() {
        require(++parts <= MOST_PARTS, "lists more than 250,000 blocks and transfers");
        current = new Part();
        currentDepth = path.size();
        return current;
    }

    /** Gives the one copy of it. */
    private String word(String word) {
        String known = words.putIfAbsent(word, word);
        wordCharacters += known == null ? word.length() : 0;
        require(wordCharacters <= MOST_WORD_CHARACTERS, "has too many different names and codes to be a status report");
        return requireNonNullElse(known, word);
    }

    private InputStream watching(InputStream file) {
        return new org.apache.commons.io.input.ProxyInputStream(file) {
            @Override
            protected void afterRead(int count) {
                bytesUnreported += count;
                require(bytesUnreported <= LONGEST_MARKUP_BYTES, "has a tag or a comment of more than 1 MiB");
            }
        };
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw Problem.invalid("body", otherwise);
        }
    }
}
