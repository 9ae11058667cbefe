package dev.girolane.collections.outbound;

import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.web.problem.Problem;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
    static final Set<String> REFUSED = Set.of("RJCT", "CANC");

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

    /** The id of the batch that it is about, if that is one of ours. */
    public String batchId() {
        return messageId.toLowerCase(Locale.ROOT).replace('-', '_');
    }

    public static Pain002 read(byte[] file) {
        return read(new ByteArrayInputStream(file));
    }

    public static Pain002 read(InputStream file) {
        Pain002Parts parts = Pain002Parts.read(file);
        Pain002Parts.Part group = parts.group;
        if (group == null) {
            throw Problem.invalid("body", "must be a pain.002 status report: it has no OrgnlGrpInfAndSts");
        }
        Verdict ofGroup = verdict(group, new Verdict("", List.of()));
        // Most of a large report's verdicts are alike, so each is kept once.
        Map<Verdict, Verdict> alike = new HashMap<>();
        List<Verdict> ofBlocks = new ArrayList<>();
        Map<String, Verdict> transfers = new LinkedHashMap<>();
        Map<String, Verdict> refusedBlocks = new HashMap<>();
        Set<String> spared = new HashSet<>();
        for (Pain002Parts.Part block : parts.blocks) {
            Verdict ofBlock = alike.computeIfAbsent(verdict(block, ofGroup), Function.identity());
            ofBlocks.add(ofBlock);
            refusedBlocks.put(block.id, ofBlock);
            if (!ofBlock.isRefusal() || block.countsOthers || !block.transfers.isEmpty()) {
                spared.add(block.id);
            }
            block.transfers.forEach(transfer ->
                    transfers.put(transfer.id, alike.computeIfAbsent(verdict(transfer, ofBlock), Function.identity())));
        }
        // A file has one block, which a bank may repeat for each status. It is refused only if every repeat says so.
        Verdict whole = ofBlocks.stream()
                .filter(block -> !block.isRefusal())
                .findFirst()
                .orElse(ofBlocks.isEmpty() ? ofGroup : ofBlocks.get(0));
        boolean acceptsSome = ofGroup.status().equals("PART") && !transfers.isEmpty();
        refusedBlocks.keySet().removeAll(spared);
        return new Pain002(
                group.id,
                whole,
                transfers,
                parts.countsOthers || acceptsSome,
                refusedBlocks,
                ofGroup.isRefusal() && spared.isEmpty() && !parts.countsOthers);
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

    private static Verdict verdict(Pain002Parts.Part part, Verdict outer) {
        return new Verdict(
                part.status.isEmpty() ? outer.status() : part.status,
                Stream.concat(part.reasons.stream(), outer.reasons().stream())
                        .distinct()
                        .toList());
    }
}
