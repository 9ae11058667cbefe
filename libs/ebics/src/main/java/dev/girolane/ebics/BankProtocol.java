package dev.girolane.ebics;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** HAC: the bank's own record of what became of each order. It is a pain.002 with one block for each step. */
public record BankProtocol(List<Step> steps) {
    private static final Map<String, String> REASONS = Map.ofEntries(
            Map.entry("DS02", "somebody cancelled it at the bank"),
            Map.entry("DS04", "the bank rejected its content"),
            Map.entry("DS08", "the bank could not unpack it"),
            Map.entry("DS09", "the bank could not decrypt it"),
            Map.entry("DS0A", "it has too few signatures"),
            Map.entry("DS0B", "a signature is wrong"),
            Map.entry("DS0C", "the signer is suspended"),
            Map.entry("DS0G", "the signer may not sign such an order"),
            Map.entry("DS0H", "the signer may not use this account"),
            Map.entry("DS19", "the signer's rights are not enough"),
            Map.entry("AM21", "it is above a limit at the bank"),
            Map.entry("TD03", "the bank cannot read the file"));

    /** @param at absent if the bank gives no time with a zone */
    public record Step(
            String orderId,
            String action,
            @Nullable String reason,
            @Nullable Instant at) {}

    /** What the steps of one order add up to. */
    public enum Fate {
        /** The file never arrived whole, and the bank has given up on it. */
        BROKEN_OFF,
        RECEIVED,
        AWAITS_SIGNATURES,
        /** It is authorised, and has been passed on to be carried out. */
        ACCEPTED,
        REFUSED
    }

    public record Verdict(Fate fate, @Nullable String why) {}

    public static BankProtocol read(byte[] file) {
        return new BankProtocol(Xml.parse(file).get("CstmrPmtStsRpt").all("OrgnlPmtInfAndSts").stream()
                .flatMap(block -> block.all("StsRsnInf").stream()
                        .flatMap(info -> step(block.text("OrgnlPmtInfId"), info).stream()))
                .toList());
    }

    /**
     * @param since order ids come round again, so older steps are of another order
     * @return nothing if the bank has recorded nothing that decides
     */
    public Optional<Verdict> on(String orderId, Instant since) {
        List<Step> own = steps.stream()
                .filter(step -> step.orderId().equals(orderId)
                        && (step.at() == null || !step.at().isBefore(since)))
                .toList();
        boolean received = has(own, "FILE_UPLOAD", "TS01");
        Optional<String> fault = own.stream()
                .flatMap(step -> Stream.ofNullable(step.reason()))
                .filter(REASONS::containsKey)
                .reduce((first, last) -> last);
        if (!received && has(own, "FILE_UPLOAD", "TA01")) {
            return verdict(Fate.BROKEN_OFF);
        }
        // A cancellation ends with the positive label at some banks, since the order was dealt with as its owner
        // wanted.
        if (has(own, "ORDER_HAC_FINAL_NEG", null)
                || has(own, "VEU_CANCEL_ORDER", "DS02")
                || (has(own, "ORDER_HAC_FINAL", null) && endsInFault(own))) {
            return Optional.of(new Verdict(
                    Fate.REFUSED,
                    fault.map(code -> REASONS.get(code) + " (" + code + ")").orElse(null)));
        }
        if (has(own, "ORDER_HAC_FINAL_POS", null)) {
            return verdict(Fate.ACCEPTED);
        }
        if (has(own, "VEU_FORWARDING", null) && !has(own, "VEU_VERIFICATION_END", null)) {
            return verdict(Fate.AWAITS_SIGNATURES);
        }
        return received || has(own, "ES_VERIFICATION", "DS01") || has(own, "VEU_VERIFICATION_END", null)
                ? verdict(Fate.RECEIVED)
                : Optional.empty();
    }

    /** Older banks close every order with the same label, and the step before it tells how it went. */
    private static boolean endsInFault(List<Step> own) {
        return own.stream()
                .flatMap(step -> Stream.ofNullable(step.reason()))
                .reduce((first, last) -> last)
                .filter(REASONS::containsKey)
                .isPresent();
    }

    private static Optional<Verdict> verdict(Fate fate) {
        return Optional.of(new Verdict(fate, null));
    }

    private static boolean has(List<Step> steps, String action, @Nullable String reason) {
        return steps.stream()
                .anyMatch(step -> step.action().equals(action) && (reason == null || reason.equals(step.reason())));
    }

    /** A signature or a cancellation is an order of its own, which refers to the one that it is about. */
    private static Optional<Step> step(String action, Xml info) {
        Map<String, String> ids = new HashMap<>();
        info.find("Orgtr/Id/OrgId")
                .ifPresent(all -> all.all("Othr")
                        .forEach(id -> ids.put(Objects.toString(id.optionalText("SchmeNm/Prtry"), ""), id.text("Id"))));
        return Optional.ofNullable(
                        action.startsWith("VEU_")
                                ? ids.getOrDefault("OrderIDRef", ids.get("OrderID"))
                                : ids.get("OrderID"))
                .map(order ->
                        new Step(order, action, info.optionalText("Rsn/Cd"), time(ids.getOrDefault("TimeStamp", ""))));
    }

    private static @Nullable Instant time(String text) {
        try {
            return OffsetDateTime.parse(text).toInstant();
        } catch (DateTimeParseException withoutZone) {
            return null;
        }
    }
}
