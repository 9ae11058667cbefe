package dev.girolane.model.feed;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.LocalDate;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/**
 * What a statement says of an entry that has to do with a direct debit, whoever collected it.
 *
 * @param batch the id that the file gave its block of debits, or else the file's own, on an entry that books them as one sum
 * @param reasonCode ISO's, for a return or a refund
 * @param instructed the amount of the debit that came back, in minor units and without the bank's charges
 * @param collectedOn the day of the debit that came back
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
@Builder(style = BuilderStyle.STAGED)
public record DebitMarks(
        @Nullable String mandateReference,
        @Nullable String batch,
        @Nullable String reasonCode,
        @Nullable Long instructed,
        @Nullable LocalDate collectedOn) {}
