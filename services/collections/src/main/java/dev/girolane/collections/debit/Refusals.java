package dev.girolane.collections.debit;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.core.debit.DebitBlockId;
import dev.girolane.collections.iso.IsoWriter;
import dev.girolane.collections.outbound.Pain002;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * What a status report refuses of one batch.
 *
 * @param debits the bank's code by end-to-end id, in capitals
 * @param blocks those that it refuses whole, with its code
 */
record Refusals(Map<String, String> debits, Map<DebitBlockId, String> blocks) {
    /** Stands for a reason that the report does not give. */
    static final String NO_REASON = "MS03";

    /**
     * A report that lists debits refuses only those, whatever it says of their block or file: banks mark a block as rejected when
     * all that they list of it is. Failing a debit that is then collected would have its payer pay twice.
     */
    static Refusals in(Pain002 report, List<DebitBlock> ofBatch) {
        Map<String, String> debits = new HashMap<>();
        report.transfers().forEach((id, verdict) -> {
            if (verdict.isRefusal()) {
                debits.put(id.toUpperCase(Locale.ROOT), codeOf(verdict));
            }
        });
        Map<DebitBlockId, String> blocks = new HashMap<>();
        for (DebitBlock block : ofBatch) {
            report.refusedBlocks().entrySet().stream()
                    .filter(refused -> refused.getKey().equalsIgnoreCase(IsoWriter.id(block.id())))
                    .map(Map.Entry::getValue)
                    .findFirst()
                    .or(() -> Optional.of(report.whole()).filter(whole -> report.refusesFile()))
                    .ifPresent(verdict -> blocks.put(block.id(), codeOf(verdict)));
        }
        return new Refusals(debits, blocks);
    }

    private static String codeOf(Pain002.Verdict verdict) {
        return requireNonNullElse(verdict.code(), NO_REASON);
    }
}
