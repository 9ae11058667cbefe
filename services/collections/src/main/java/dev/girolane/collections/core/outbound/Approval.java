package dev.girolane.collections.core.outbound;

import dev.girolane.model.outbound.ApprovalReason;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * The operator's part in a refund. An approval covers the reasons that were shown at the time, and no later one.
 *
 * @param needed what the refund waits to have approved
 */
public record Approval(List<ApprovalReason> needed, List<ApprovalReason> given) {
    public static final Approval NONE = new Approval(List.of(), List.of());

    /** Leaves out what has been given. */
    public Approval needing(Collection<ApprovalReason> reasons) {
        return new Approval(
                reasons.stream()
                        .filter(reason -> !has(reason))
                        .distinct()
                        .sorted()
                        .toList(),
                given);
    }

    public Approval granting(Collection<ApprovalReason> reasons) {
        return new Approval(
                        needed,
                        Stream.concat(given.stream(), reasons.stream())
                                .distinct()
                                .sorted()
                                .toList())
                .needing(needed);
    }

    public boolean has(ApprovalReason reason) {
        return given.contains(reason);
    }
}
