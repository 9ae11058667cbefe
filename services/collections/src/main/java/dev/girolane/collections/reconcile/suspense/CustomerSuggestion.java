package dev.girolane.collections.reconcile.suspense;

import dev.girolane.collections.core.customer.Names;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CustomerId;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A customer whose money an unmatched credit may be. */
public record CustomerSuggestion(
        CustomerId customerId,
        AccountId accountId,
        String name,
        @Nullable String reference,
        @Schema(description = "From 1 to 100.") int score,
        List<Suggestion.Reason> reasons) {
    /** A customer that some credit of a page leads to, and the accounts of that page which it is known to pay from. */
    record Candidate(
            CustomerId id,
            AccountId merchant,
            String name,
            String nameKey,
            @Nullable String reference,
            List<String> ibans) {
        List<Suggestion.Reason> reasonsIn(Clues clues) {
            List<Suggestion.Reason> reasons = new ArrayList<>();
            if (clues.quotes(reference)) {
                reasons.add(Suggestion.Reason.CUSTOMER_NUMBER);
            }
            if (ibans.contains(clues.iban())) {
                reasons.add(Suggestion.Reason.KNOWN_ACCOUNT);
            }
            if (Names.isHeldBy(clues.nameKey(), nameKey)) {
                reasons.add(Suggestion.Reason.PAYER);
            }
            return reasons;
        }

        CustomerSuggestion suggestedBy(Clues clues) {
            List<Suggestion.Reason> reasons = reasonsIn(clues);
            return new CustomerSuggestion(id, merchant, name, reference, Suggestion.score(reasons), reasons);
        }

        @Override
        public String toString() {
            return "Candidate[" + id + "]";
        }
    }

    @Override
    public String toString() {
        return "CustomerSuggestion[" + customerId + "]";
    }
}
