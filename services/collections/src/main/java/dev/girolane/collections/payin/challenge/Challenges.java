package dev.girolane.collections.payin.challenge;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.books.payment.PaymentListener;
import dev.girolane.collections.books.payment.PaymentRepository;
import dev.girolane.collections.books.payment.PaymentViews;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.payin.payment.CreatePayment;
import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.Mode;
import dev.girolane.model.id.Ids;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.json.Json;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stores challenge deposits, and fixes each one's verdict when it settles, so that a later transfer cannot change it. */
@Singleton
public final class Challenges implements PaymentListener {
    private static final String SELECT =
            "SELECT id, payment_id, name_match, return_personal_data, verdict::text FROM challenge_deposit";

    private final PaymentRepository payments;
    private final PaymentViews views;
    private final Clock clock;

    private record Stored(
            String id,
            PaymentId payment,
            Verdict.Strictness strictness,
            boolean withPersonalData,
            @Nullable Verdict verdict) {
        /** Another listener may ask before this one has stored the verdict. */
        @Nullable
        Verdict verdictOn(Payment paid) {
            if (verdict != null || !paid.hasSettled()) {
                return verdict;
            }
            PaymentView.Customer given = paid.terms().customer();
            return Verdict.of(
                    given == null ? "" : requireNonNullElse(given.name(), ""),
                    paid.progress().payer(),
                    strictness,
                    withPersonalData);
        }
    }

    Challenges(PaymentRepository payments, PaymentViews views, Clock clock) {
        this.payments = payments;
        this.views = views;
        this.clock = clock;
    }

    /** The write that goes with the payment's, and Girolane's own answer. */
    public CreatePayment.ApiPart prepare(NewChallenge request, PaymentView payment) {
        String id = Ids.next("chal", clock.instant());
        return new CreatePayment.ApiPart(
                List.of(Statement.of(
                        "INSERT INTO challenge_deposit (id, payment_id, account_id, mode, name_match, return_personal_data) VALUES (?, ?, ?, ?, ?, ?)",
                        id,
                        payment.id(),
                        payment.accountId(),
                        payment.sandbox() ? Mode.SANDBOX : Mode.LIVE,
                        requireNonNullElse(request.nameMatch(), Verdict.Strictness.FUZZY),
                        requireNonNullElse(request.returnPersonalData(), false))),
                Answer.created(ChallengeView.of(id, payment, null)));
    }

    public Uni<ChallengeView> of(Sql sql, Payment payment) {
        return stored(sql, payment).map(stored -> view(stored, payment));
    }

    Uni<ChallengeView> get(Sql sql, Caller caller, String id) {
        return sql.first(own(caller).plus("AND id = ?", id), Challenges::read)
                .map(found -> found.orElseThrow(() -> Problem.notFound("challenge deposit")))
                .chain(stored -> payments.get(sql, stored.payment()).map(payment -> view(stored, payment)));
    }

    Uni<Page<ChallengeView>> page(Sql sql, Caller caller, Paging paging) {
        return paging.list(sql, own(caller), "id", Challenges::read)
                .chain(page -> payments.byId(
                                sql, page.data().stream().map(Stored::payment).toList())
                        .map(found -> page.map(stored -> view(stored, requireNonNull(found.get(stored.payment()))))));
    }

    @Override
    public Uni<Void> changed(Transaction transaction, Payment before, Payment after) {
        if (!after.details().challenge() || before.hasSettled() == after.hasSettled()) {
            return Steps.done();
        }
        if (!after.hasSettled()) {
            // An assignment was undone, so the verdict was on the wrong person.
            return transaction
                    .execute(Statement.of(
                            "UPDATE challenge_deposit SET verdict = NULL WHERE payment_id = ?", after.id()))
                    .replaceWithVoid();
        }
        return stored(transaction, after)
                .chain(stored -> transaction.execute(Statement.of(
                        "UPDATE challenge_deposit SET verdict = ?::text::json WHERE id = ?",
                        Json.write(requireNonNull(stored.verdictOn(after))),
                        stored.id())))
                .replaceWithVoid();
    }

    private ChallengeView view(Stored stored, Payment payment) {
        return ChallengeView.of(stored.id(), views.of(payment), stored.verdictOn(payment));
    }

    private static Uni<Stored> stored(Sql sql, Payment payment) {
        return sql.one(Statement.of(SELECT + " WHERE payment_id = ?", payment.id()), Challenges::read);
    }

    private static Statement own(Caller caller) {
        return Statement.of(SELECT + " WHERE account_id = ? AND mode = ?", caller.accountId(), caller.mode());
    }

    private static Stored read(Row row) {
        return new Stored(
                row.text("id"),
                new PaymentId(row.text("payment_id")),
                row.constant("name_match", Verdict.Strictness.class),
                row.flag("return_personal_data"),
                row.optional("verdict", json -> Json.read(json, Verdict.class)));
    }
}
