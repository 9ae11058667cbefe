package dev.girolane.collections.outbound;

import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.web.problem.Problem;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * A bank's status report on one file, in any version of pain.002.
 *
 * @param whole what it says of the file, or of the file's one block of payments
 * @param transfers by end-to-end id
 * @param sparesSome whether its totals by status, or its status for the file, show a transfer that is not refused
 * @param refusedBlocks by id, those that it refuses with no sign that any part went through
 * @param refusesFile whether it says the same of the file
 */
public record Pain002(
        String messageId,
        Verdict whole,
        Map<String, Verdict> transfers,
        boolean sparesSome,
        Map<String, Verdict> refusedBlocks,
        boolean refusesFile) {
    /** Rejected, and cancelled at the bank. */
    private static final Set<String> REFUSED = Set.of("RJCT", "CANC");

    /** A refusal as a duplicate is about a second upload: the first may well have been paid. */
    private static final Set<String> DUPLICATE = Set.of("AM05", "DUPL", "DU01", "DU02", "DU03", "DU04", "DU05");

    /** Says only that the reason is given in words. */
    private static final String NARRATIVE = "NARR";

    /** @param reasons its own first, then those of the block and of the file */
    public record Verdict(String status, List<String> reasons) {
        public boolean isRefusal() {
            return REFUSED.contains(status) && Collections.disjoint(reasons, DUPLICATE);
        }

        FailureReason failure() {
            return reasons.contains("AM04") ? FailureReason.INSUFFICIENT_FUNDS : FailureReason.DECLINED;
        }

        /** The nearest reason that says something. */
        public @Nullable String code() {
            return reasons.stream()
                    .filter(reason -> !reason.equals(NARRATIVE))
                    .findFirst()
                    .orElse(reasons.isEmpty() ? null : NARRATIVE);
        }
    }

    public static Pain002 read(byte[] file) {
        Element root = parse(file);
        Element group = named(root, "OrgnlGrpInfAndSts")
                .findFirst()
                .orElseThrow(
                        () -> Problem.invalid("body", "must be a pain.002 status report: it has no OrgnlGrpInfAndSts"));
        Verdict ofGroup = verdict(group, "GrpSts", new Verdict("", List.of()));
        List<Verdict> ofBlocks = new ArrayList<>();
        Map<String, Verdict> transfers = new LinkedHashMap<>();
        Map<String, Verdict> refusedBlocks = new HashMap<>();
        Set<String> spared = new HashSet<>();
        for (Element block : named(root, "OrgnlPmtInfAndSts").toList()) {
            Verdict ofBlock = verdict(block, "PmtInfSts", ofGroup);
            ofBlocks.add(ofBlock);
            refusedBlocks.put(text(block, "OrgnlPmtInfId"), ofBlock);
            if (!ofBlock.isRefusal()
                    || countsOthers(block)
                    || named(block, "TxInfAndSts").findAny().isPresent()) {
                spared.add(text(block, "OrgnlPmtInfId"));
            }
            named(block, "TxInfAndSts")
                    .forEach(transfer ->
                            transfers.put(text(transfer, "OrgnlEndToEndId"), verdict(transfer, "TxSts", ofBlock)));
        }
        // A file has one block, which a bank may repeat for each status. It is refused only if every repeat says so.
        Verdict whole = ofBlocks.stream()
                .filter(block -> !block.isRefusal())
                .findFirst()
                .orElse(ofBlocks.isEmpty() ? ofGroup : ofBlocks.get(0));
        boolean acceptsSome = ofGroup.status().equals("PART") && !transfers.isEmpty();
        refusedBlocks.keySet().removeAll(spared);
        return new Pain002(
                text(group, "OrgnlMsgId"),
                whole,
                transfers,
                countsOthers(root) || acceptsSome,
                refusedBlocks,
                ofGroup.isRefusal() && spared.isEmpty() && !countsOthers(root));
    }

    private static boolean countsOthers(Element parent) {
        return named(parent, "NbOfTxsPerSts")
                .anyMatch(total -> !REFUSED.contains(text(total, "DtldSts"))
                        && !text(total, "DtldNbOfTxs").matches("0+"));
    }

    /** The items of the batch that the bank will not pay, each with what it says of them. */
    Map<OutboundId, Verdict> refusedAmong(List<Outbound> items) {
        boolean refusesAll = refusesAll(items);
        Map<OutboundId, Verdict> refused = new LinkedHashMap<>();
        for (Outbound item : items) {
            Verdict own = transfers.get(item.terms().reference().value());
            if (own == null ? refusesAll : own.isRefusal()) {
                refused.put(item.id(), own == null ? whole : own);
            }
        }
        return refused;
    }

    /**
     * A refusal of the file covers the transfers that the report does not list, since it may list only those at fault. Freeing money that
     * then leaves would pay it twice, so any sign that a part of the file went through outweighs that.
     */
    private boolean refusesAll(List<Outbound> items) {
        return whole.isRefusal()
                && !sparesSome
                && transfers.values().stream().allMatch(Verdict::isRefusal)
                && items.stream().noneMatch(item -> item.state().debited());
    }

    private static Verdict verdict(Element parent, String field, Verdict outer) {
        Stream<String> own = named(parent, "StsRsnInf")
                .filter(reason -> reason.getParentNode().isSameNode(parent))
                .flatMap(reason -> named(reason, "Rsn"))
                .map(reason -> text(reason, "Cd"))
                .filter(code -> code.matches("[A-Z0-9]{1,4}"));
        List<String> reasons =
                Stream.concat(own, outer.reasons().stream()).distinct().toList();
        return new Verdict(text(parent, field).isEmpty() ? outer.status() : text(parent, field), reasons);
    }

    private static String text(Element parent, String name) {
        return named(parent, name)
                .findFirst()
                .map(element -> element.getTextContent().strip())
                .orElse("");
    }

    private static Stream<Element> named(Element parent, String name) {
        NodeList found = parent.getElementsByTagNameNS("*", name);
        return IntStream.range(0, found.getLength()).mapToObj(found::item).map(Element.class::cast);
    }

    private static Element parse(byte[] file) {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", "32");
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(new ByteArrayInputStream(file)).getDocumentElement();
        } catch (SAXParseException broken) {
            throw Problem.invalid(
                    "body", "is not valid XML at line " + broken.getLineNumber() + ": " + broken.getMessage());
        } catch (SAXException | IOException broken) {
            throw Problem.invalid("body", "is not valid XML");
        } catch (ParserConfigurationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
