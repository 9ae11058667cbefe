package dev.girolane.collections.debit;

import dev.girolane.collections.books.customer.CustomerBooks;
import dev.girolane.collections.books.debit.DebitListener;
import dev.girolane.collections.books.debit.DebitListener.News;
import dev.girolane.database.Transaction;
import dev.girolane.model.debit.DebitStatus;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** While the bank has a debit, its payment takes no other money. The customer's credit gets its turn when that debit comes to nothing. */
@Singleton
final class OfferCreditAfterDebit implements DebitListener {
    private final CustomerBooks customers;

    OfferCreditAfterDebit(CustomerBooks customers) {
        this.customers = customers;
    }

    @Override
    public Uni<Void> changed(Transaction transaction, List<News> news) {
        return customers.useCredit(
                transaction,
                news.stream()
                        .filter(one -> one.became(DebitStatus.REJECTED)
                                || one.became(DebitStatus.RETURNED)
                                || one.became(DebitStatus.WITHDRAWN))
                        .filter(one -> one.payment().isOpenItem())
                        .flatMap(one -> Stream.ofNullable(one.payment().terms().customerId()))
                        .collect(Collectors.toSet()));
    }
}
