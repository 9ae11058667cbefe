package dev.girolane.collections.core.debit;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.girolane.collections.core.credit.CreditId;
import dev.girolane.model.debit.DebitReason;
import dev.girolane.model.debit.DebitStatus;
import dev.girolane.model.debit.DebitView;
import dev.girolane.model.debit.DebitViewBuilder;
import dev.girolane.model.id.DebitBatchId;
import dev.girolane.money.CreditorReference;
import java.time.LocalDate;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jilt.Opt;
import org.jspecify.annotations.Nullable;

/**
 * One try at collecting a payment. It is stored in the payment's row: fields may be added, and none may be renamed.
 *
 * @param number from 1, within its payment
 * @param announced whether the payer gets a notice of it. One that only takes the place of another needs none.
 * @param filed where it is in a file. It stays when the debit is withdrawn, since the file may yet reach the bank.
 * @param booking its credit on the statement
 * @param rejectedByHand a person's word, which gives way if the statement shows its money
 * @param last whether no other may take its place, because its schedule was cancelled
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
@Builder(style = BuilderStyle.STAGED, toBuilder = "from")
public record Debit(
        int number,
        DebitStatus status,
        LocalDate day,
        long amount,
        boolean announced,
        @Nullable Filed filed,
        @Nullable Booking booking,
        @Nullable String reasonCode,
        @Opt @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean rejectedByHand,
        @Opt @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean last) {
    /** What a return may be above its debit, in cents, when the statement does not say what the debit was. */
    public static final long MOST_CHARGES = 3_000;

    public record Filed(DebitBatchId batch, DebitBlockId block, String mandateReference) {}

    /** @param held whether its money is kept from the available balance */
    public record Booking(CreditId credit, LocalDate returnableUntil, boolean held) {}

    public static Debit scheduled(int number, LocalDate day, long amount, boolean announced) {
        return DebitBuilder.debit()
                .number(number)
                .status(DebitStatus.SCHEDULED)
                .day(day)
                .amount(amount)
                .announced(announced)
                .build();
    }

    /** It starts with the payment's reference, and is never what a payer is asked to quote. */
    public String endToEndId(CreditorReference payment) {
        return endToEndId(payment, number);
    }

    public static String endToEndId(CreditorReference payment, int number) {
        return payment + (number < 10 ? "-D0" : "-D") + number;
    }

    public Debit now(DebitStatus next) {
        return DebitBuilder.from(this).status(next).build();
    }

    public boolean cameBack() {
        return status == DebitStatus.REJECTED || status == DebitStatus.RETURNED;
    }

    public DebitView view(CreditorReference payment) {
        DebitReason reason = cameBack() ? DebitReason.of(reasonCode) : null;
        return DebitViewBuilder.debitView()
                .status(status)
                .amount(amount)
                .collectionDate(day)
                .endToEndId(endToEndId(payment))
                .batchId(filed == null ? null : filed.batch())
                .reasonCode(reasonCode)
                .reason(reason)
                .reasonText(reason == null ? null : reason.words())
                .build();
    }
}
