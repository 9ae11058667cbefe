package dev.girolane.collections.mandate.payer;

import dev.girolane.collections.books.debit.DebitListener;
import dev.girolane.collections.books.payment.PaymentViews;
import dev.girolane.collections.core.debit.Debit;
import dev.girolane.collections.core.debit.Mandate;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.mandate.MandateRules;
import dev.girolane.collections.mandate.StoredMandate;
import dev.girolane.collections.payin.checkout.DebitStory;
import dev.girolane.model.debit.DebitStatus;
import dev.girolane.model.debit.MandateStatus;
import dev.girolane.model.delivery.MessageRequest;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.runtime.language.Words;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The e-mail about one debit that is new, or has come to nothing. */
record DebitLetter(Payment payment, Debit debit, StoredMandate stored, String publicUrl) {
    static boolean isWorthOne(DebitListener.News news) {
        Debit debit = news.debit();
        if (news.became(DebitStatus.SCHEDULED)) {
            return debit.announced();
        }
        Payment payment = news.payment();
        if (news.became(DebitStatus.WITHDRAWN)) {
            return debit.filed() == null && payment.status() == PaymentStatus.CANCELLED;
        }
        boolean stillOwed = payment.funds().refunded().isZero()
                && payment.outstanding().isPositive()
                && payment.status() != PaymentStatus.CANCELLED;
        // A bank that books a whole batch takes its rejects back afterwards, which is no second failure.
        boolean isNews = news.before() == null || !DebitStory.hasFailed(news.before());
        return DebitStory.hasFailed(debit) && isNews && stillOwed && !DebitStory.isSimplyRepeated(payment, debit);
    }

    /** @param customers the address of the mandate's customer. Only that one is sent the mandate's link, which acts for the payer. */
    Optional<MessageRequest> to(@Nullable String customers, Instant now) {
        PaymentView.Customer named = payment.terms().customer();
        String address = named == null || named.email() == null ? customers : named.email();
        boolean notice = debit.status() == DebitStatus.SCHEDULED;
        if (address == null || (notice && stored.status() != MandateStatus.ACTIVE)) {
            return Optional.empty();
        }
        Words words = DebitStory.PHRASES.choose(
                Stream.ofNullable(payment.details().locale()).toList(), "", "");
        String merchant = payment.details().merchantName();
        List<String> paragraphs = new ArrayList<>(List.of(about(words)));
        boolean calledOff = debit.status() == DebitStatus.WITHDRAWN;
        paragraphs.addAll(
                notice
                        ? List.of(DebitStory.plan(payment, debit, words))
                        : calledOff
                                ? List.of(words.fill("debit.called_off", words.day(debit.day())))
                                : List.of(DebitStory.failure(payment, debit, words), whatNow(words, now)));
        paragraphs.add(facts(words));
        if (address.equalsIgnoreCase(customers) && MandateRules.takesAnotherAccount(stored.mandate())) {
            paragraphs.add(words.fill("debit.manage", publicUrl + stored.path()));
        }
        return Optional.of(new MessageRequest(
                MessageRequest.Channel.EMAIL,
                MessageRequest.Sender.ACCOUNT,
                address,
                notice || calledOff
                        ? words.fill("debit.notice.subject", merchant, words.day(debit.day()))
                        : words.fill("debit.failed.subject", merchant),
                String.join("\n\n", paragraphs)));
    }

    private String about(Words words) {
        String description = payment.details().description();
        return words.fill(
                        "mail.about",
                        words.amount(payment.terms().amount()),
                        payment.details().merchantName())
                + (description == null ? "" : "\n" + description);
    }

    private String whatNow(Words words, Instant now) {
        return payment.debitThatIs(DebitStatus.SCHEDULED)
                .filter(next -> stored.status() == MandateStatus.ACTIVE)
                .map(next -> words.fill("debit.retry", words.day(next.day())))
                .orElseGet(() -> DebitStory.canBePaidAt(payment, now)
                        ? words.fill("debit.pay_link", publicUrl + PaymentViews.pagePath(payment.id()))
                        : words.fill("debit.ask", payment.details().merchantName()));
    }

    /** What the payer's statement will show. */
    private String facts(Words words) {
        String creditor = payment.details().payee().holder();
        Mandate.Debtor debtor = stored.mandate().debtor();
        return Stream.of(
                        words.say("debit.creditor") + ": " + creditor,
                        words.say("debit.creditor_id") + ": " + stored.creditorId(),
                        words.say("debit.mandate_reference") + ": "
                                + stored.mandate().reference(),
                        debtor == null || debit.status() != DebitStatus.SCHEDULED
                                ? null
                                : "IBAN: " + debtor.iban().masked(),
                        payment.isOnOwnAccount()
                                ? null
                                : words.fill(
                                        "debit.collects",
                                        creditor,
                                        payment.details().merchantName()))
                .filter(Objects::nonNull)
                .collect(Collectors.joining("\n"));
    }
}
