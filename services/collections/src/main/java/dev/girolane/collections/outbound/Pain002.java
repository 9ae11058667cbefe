package dev.girolane.collections.outbound;

import dev.girolane.model.payment.FailureReason;
import dev.girolane.money.CreditorReference;
import dev.girolane.web.problem.Problem;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * A bank's status report on one file, in any version of pain.002.
 *
 * @param whole what it says of the transfers that it does not name
 * @param transfers by end-to-end id
 */
record Pain002(String messageId, Verdict whole, Map<String, Verdict> transfers) {
    /** A rejection as a duplicate is about a second upload: the first may well have been paid. */
    private static final Set<String> DUPLICATE = Set.of("AM05", "DUPL", "DU01", "DU02", "DU03", "DU04", "DU05");

    record Verdict(String status, Set<String> reasons) {
        Optional<FailureReason> failure() {
            return !status.equals("RJCT") || !Collections.disjoint(reasons, DUPLICATE)
                    ? Optional.empty()
                    : Optional.of(reasons.contains("AM04") ? FailureReason.INSUFFICIENT_FUNDS : FailureReason.DECLINED);
        }
    }

    static Pain002 read(byte[] file) {
        Element root = parse(file);
        Element group = named(root, "OrgnlGrpInfAndSts")
                .findFirst()
                .orElseThrow(
                        () -> Problem.invalid("body", "must be a pain.002 status report: it has no OrgnlGrpInfAndSts"));
        Verdict ofGroup = verdict(group, "GrpSts", new Verdict("", Set.of()));
        Verdict whole = named(root, "OrgnlPmtInfAndSts")
                .findFirst()
                .map(block -> verdict(block, "PmtInfSts", ofGroup))
                .orElse(ofGroup);
        Map<String, Verdict> transfers = new LinkedHashMap<>();
        named(root, "TxInfAndSts")
                .forEach(transfer ->
                        transfers.put(text(transfer, "OrgnlEndToEndId"), verdict(transfer, "TxSts", whole)));
        return new Pain002(text(group, "OrgnlMsgId"), whole, transfers);
    }

    Optional<FailureReason> failureOf(CreditorReference reference) {
        // Some banks mark the file as rejected and then list only the transfers that were, so the others stay as they
        // are.
        return transfers.isEmpty()
                ? whole.failure()
                : Optional.ofNullable(transfers.get(reference.value())).flatMap(Verdict::failure);
    }

    private static Verdict verdict(Element parent, String field, Verdict outer) {
        Set<String> reasons = new HashSet<>(outer.reasons());
        named(parent, "StsRsnInf")
                .filter(reason -> reason.getParentNode().isSameNode(parent))
                .forEach(reason -> reasons.add(text(reason, "Cd")));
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
