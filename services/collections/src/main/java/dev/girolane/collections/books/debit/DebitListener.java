package dev.girolane.collections.books.debit;

import dev.girolane.collections.core.debit.Debit;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Transaction;
import dev.girolane.model.debit.DebitStatus;
import io.smallrye.mutiny.Uni;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Is told of direct debits that are new or have changed, many at once, inside the transaction that stores their payments. */
public interface DebitListener {
    /** @param before none for a new debit */
    record News(Payment payment, @Nullable Debit before, Debit debit) {
        public boolean became(DebitStatus status) {
            return debit.status() == status && (before == null || before.status() != status);
        }
    }

    Uni<Void> changed(Transaction transaction, List<News> news);
}
