package dev.girolane.collections.payin.payment;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.books.customer.CustomerRepository;
import dev.girolane.collections.books.debit.DebitRows;
import dev.girolane.collections.books.payment.NewReferences;
import dev.girolane.collections.books.payment.PaymentMetrics;
import dev.girolane.collections.books.payment.PaymentRepository;
import dev.girolane.collections.books.payment.PaymentViews;
import dev.girolane.collections.core.payment.DueDates;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.collections.core.payment.PaymentDetailsBuilder;
import dev.girolane.collections.core.payment.PaymentMethods;
import dev.girolane.collections.core.payment.PaymentTerms;
import dev.girolane.collections.core.payment.PaymentTermsBuilder;
import dev.girolane.collections.payin.payment.ChoosePayee.Target;
import dev.girolane.database.Database;
import dev.girolane.database.GroupCommit;
import dev.girolane.database.GroupCommits;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Outbox;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.Mode;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.id.MandateId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.payment.OnLate;
import dev.girolane.model.payment.PaymentMethod;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.CreditorReference;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Creates a payment for any of the APIs, in one round trip to Postgres and with no other service's help. */
@Singleton
public final class CreatePayment {

    private final ChoosePayee payees;
    private final CustomerRepository customers;
    private final PlanDebit planner;
    private final MandateSetups setups;
    private final DebitRows debits;
    private final PaymentRepository payments;
    private final PaymentViews views;
    private final Database database;
    private final Outbox outbox;
    private final Idempotency idempotency;
    private final PaymentMetrics metrics;
    private final Clock clock;
    private final GroupCommit<Creation, Creation> creations;

    private record Creation(Payment payment, Idempotency.Receipt receipt) {}

    /** What a compatible API adds: rows of its own that are stored with the payment, and its own answer. */
    public record ApiPart(List<Statement> writes, Answer answer) {}

    private record Draft(Payment payment, ApiPart part) {}

    private record FirstPayment(ToAccount maker, MandateSetups.Opener opener) {}

    CreatePayment(
            ChoosePayee payees,
            CustomerRepository customers,
            PlanDebit planner,
            MandateSetups setups,
            DebitRows debits,
            PaymentRepository payments,
            PaymentViews views,
            Outbox outbox,
            Idempotency idempotency,
            PaymentMetrics metrics,
            Database database,
            GroupCommits groups,
            Clock clock) {
        this.database = database;
        this.metrics = metrics;
        this.payees = payees;
        this.customers = customers;
        this.planner = planner;
        this.setups = setups;
        this.debits = debits;
        this.payments = payments;
        this.views = views;
        this.outbox = outbox;
        this.idempotency = idempotency;
        this.clock = clock;
        this.creations = groups.inOneStatement(this::insert);
    }

    /** Answers with the payment. Those that are asked for at the same time share a statement. */
    Uni<Answer> create(Call call, PaymentCommand command) {
        MandateId mandate = command.mandateId();
        if (mandate != null) {
            return Steps.outcomeOf(() -> planner.complete(call.caller().accountId(), mandate, command))
                    .chain(planned -> createForCustomer(call, planned));
        }
        if (command.customerId() != null) {
            return createForCustomer(call, Steps.just(command));
        }
        return idempotency
                .inSharedCommit(
                        call,
                        () -> draft(call, command),
                        payment -> Answer.created(views.of(payment)),
                        (payment, receipt) -> creations.submit(new Creation(payment, receipt)))
                .invoke(answer -> committed(command, answer));
    }

    /** For a first payment by bank, which comes with a pending mandate of its customer's. */
    Uni<Answer> createWithMandate(Call call, PaymentCommand asked, DebitScheme scheme) {
        PaymentCommand command = PaymentCommandBuilder.from(asked)
                .setsUpMandate(MandateId.next(clock.instant()))
                .build();
        return Steps.outcomeOf(() -> prepare(call, command).chain(maker -> {
                    if (!maker.canSettle()) {
                        throw Problem.invalid(
                                "set_up_mandate", "cannot be used while your money goes straight to your reseller");
                    }
                    return setups.prepare(call.caller(), maker.account.id(), scheme)
                            .map(opener -> new FirstPayment(maker, opener));
                }))
                .chain(prepared -> idempotency.once(
                        call,
                        database,
                        transaction -> prepared.chain(first -> withCustomer(transaction, call, command)
                                .chain(complete -> first.maker().store(transaction, List.of(complete)))
                                .map(made -> made.get(0))
                                .call(payment -> first.opener().open(transaction, payment))
                                .map(payment -> Answer.created(views.of(payment))))));
    }

    /** For a compatible API, whose rows differ from one payment to the next, and so share no statement. */
    public Uni<Answer> create(Call call, PaymentCommand command, Function<PaymentView, ApiPart> part) {
        return idempotency
                .inSharedCommit(
                        call,
                        () -> draft(call, command).map(payment -> new Draft(payment, part.apply(views.of(payment)))),
                        draft -> draft.part().answer(),
                        this::insertAlone)
                .invoke(answer -> committed(command, answer));
    }

    /**
     * For many payments in one currency that differ in nothing that decides where they are paid.
     *
     * @param model one of them
     */
    public Uni<ToAccount> prepare(Call call, PaymentCommand model) {
        return Uni.createFrom()
                .deferred(() -> check(call.caller(), model))
                .map(account -> new ToAccount(call, account));
    }

    /** The customer stays locked until the payment is stored, so a merge either comes first or takes the payment along. */
    private Uni<Answer> createForCustomer(Call call, Uni<PaymentCommand> checked) {
        return Steps.outcomeOf(() -> checked.chain(command -> prepare(call, command)))
                .chain(prepared -> idempotency.once(
                        call,
                        database,
                        transaction -> prepared.chain(
                                maker -> checked.chain(command -> withCustomer(transaction, call, command))
                                        .chain(command -> maker.store(transaction, List.of(command)))
                                        .map(made -> Answer.created(views.of(made.get(0)))))));
    }

    private Uni<PaymentCommand> withCustomer(Transaction transaction, Call call, PaymentCommand command) {
        return customers
                .survivor(
                        transaction,
                        call.caller().accountId(),
                        command.mode(),
                        requireNonNull(command.customerId()),
                        CustomerRepository.Lock.KEEP)
                .map(found -> command.forCustomer(found.orElseThrow(() ->
                        Problem.invalid("customer_id", "must be one of your customers that has not been erased"))));
    }

    private Uni<Payment> draft(Call call, PaymentCommand command) {
        return check(merchant(call, command), command)
                .chain(account -> NewReferences.next(database, CreditorReference.Use.PAYMENT, command.currency())
                        .map(reference -> terms(call, command, account, reference)))
                .map(Payment::start);
    }

    private Statement insert(List<Creation> group) {
        List<Payment> made = group.stream().map(Creation::payment).toList();
        return Statement.together(List.of(
                payments.insert(made.stream().map(Payment::terms).toList()),
                outbox.insert(made.stream().map(this::created).toList()),
                idempotency.insert(group.stream().map(Creation::receipt).toList())));
    }

    private OutboxEvent created(Payment payment) {
        return views.outboxEvent(EventType.PAYMENT_CREATED, payment);
    }

    private void committed(PaymentCommand command, Answer answer) {
        outbox.committed();
        if (!answer.replayed()) {
            metrics.created(command.mode());
        }
    }

    private static Caller merchant(Call call, PaymentCommand command) {
        return command.merchant() == null ? call.caller() : command.merchant();
    }

    private Uni<Target> check(Caller caller, PaymentCommand command) {
        if (command.mode() == Mode.LIVE && caller.kybStatus() != KybStatus.APPROVED) {
            throw Problem.forbidden(
                    "kyb_not_approved", "Live payments need the account's KYB to be approved. The sandbox works now.");
        }
        return payees.of(caller, command);
    }

    private Uni<?> insertAlone(Draft draft, Idempotency.Receipt receipt) {
        List<Statement> writes = new ArrayList<>(
                List.of(payments.insert(draft.payment().terms()), outbox.insert(created(draft.payment()))));
        writes.addAll(draft.part().writes());
        // Postgres runs the last one first, so a twin meets the key before any other constraint.
        writes.add(idempotency.insert(List.of(receipt)));
        return database.execute(Statement.together(writes));
    }

    private PaymentTerms terms(Call call, PaymentCommand command, Target account, CreditorReference reference) {
        Instant now = clock.instant();
        PaymentDetails details = details(call, command, account);
        LocalDate due = command.dueDate();
        Long life = command.expiresIn();
        Instant usualExpiry =
                due == null ? now.plus(PaymentMethods.usualLife(details.methods())) : DueDates.usualExpiry(due, now);
        return PaymentTermsBuilder.paymentTerms()
                .id(PaymentId.next(now))
                .account(merchant(call, command).accountId())
                .mode(command.mode())
                .amount(command.amount())
                .transferReference(reference)
                .collectionAccount(account.id())
                .expiresAt(life == null ? usualExpiry : now.plusSeconds(life))
                .createdAt(now)
                .details(details)
                .reference(command.reference())
                .series(command.seriesId())
                .customer(command.customer())
                .customerId(command.customerId())
                .dueDate(due)
                .build();
    }

    private static PaymentDetails details(Call call, PaymentCommand command, Target account) {
        return PaymentDetailsBuilder.paymentDetails()
                .merchantName(requireNonNullElse(
                        command.merchantName(), merchant(call, command).accountName()))
                .applicationFee(requireNonNullElse(command.applicationFee(), 0L))
                .payee(account.payee())
                .methods(requireNonNullElse(command.methods(), account.usualMethods()).stream()
                        .distinct()
                        .toList())
                .items(requireNonNullElse(command.items(), List.of()))
                .metadata(requireNonNullElse(command.metadata(), Map.of()))
                .onLate(requireNonNullElse(command.onLate(), OnLate.ACCEPT))
                .traceparent(call.traceparent())
                .challenge(command.challenge())
                .reseller(merchant(call, command).resellerId())
                .description(command.description())
                .country(command.country())
                .locale(
                        command.locale() == null
                                ? null
                                : command.locale().strip().replace('_', '-'))
                .successUrl(url(command.successUrl()))
                .failureUrl(url(command.failureUrl()))
                .origin(command.origin())
                .accountOwner(account.owner())
                .debit(command.debit())
                .setsUpMandate(command.setsUpMandate())
                .build();
    }

    /** The sandbox bank cannot pay into an account that it does not hold. */
    public static List<PaymentMethod> usualMethods(CollectionAccount account) {
        boolean unreachable = account.sandbox() && account.feed() == CollectionAccount.Feed.FILES;
        return PaymentMethods.without(method -> unreachable && PaymentMethods.isStartedAtBank(method));
    }

    private static @Nullable URI url(@Nullable String text) {
        return text == null ? null : URI.create(text.strip());
    }

    /** Makes payments to an account that has been chosen, in the caller's transaction and with no call to another service. */
    public final class ToAccount {
        private final Call call;
        private final Target account;

        private ToAccount(Call call, Target account) {
            this.call = call;
            this.account = account;
        }

        public boolean isOwn() {
            return account.owner() != null;
        }

        /** Whether a statement is read for that account, so that its payments can settle. */
        public boolean canSettle() {
            return !account.id().equals(PaymentTerms.DIRECT);
        }

        public Uni<List<Payment>> store(Transaction transaction, List<PaymentCommand> commands) {
            Set<CreditorReference> taken = new HashSet<>();
            return Steps.collect(
                            commands,
                            command -> reference(transaction, command, taken)
                                    .map(reference -> Payment.start(terms(call, command, account, reference))))
                    .call(made -> outbox.write(
                            transaction,
                            List.of(
                                    payments.insert(
                                            made.stream().map(Payment::terms).toList()),
                                    outbox.insert(made.stream()
                                            .map(CreatePayment.this::created)
                                            .toList()))))
                    .call(made -> debits.created(transaction, made))
                    .invoke(made -> countOnCommit(transaction, commands.get(0).mode(), made.size()));
        }

        private void countOnCommit(Transaction transaction, Mode mode, int count) {
            transaction.afterCommit(() -> IntStream.range(0, count).forEach(one -> metrics.created(mode)));
        }

        private Uni<CreditorReference> reference(
                Transaction transaction, PaymentCommand command, Set<CreditorReference> taken) {
            return NewReferences.next(transaction, CreditorReference.Use.PAYMENT, command.currency())
                    .chain(fresh -> taken.add(fresh) ? Steps.just(fresh) : reference(transaction, command, taken));
        }
    }
}
