package dev.girolane.collections.customer.imports;

import dev.girolane.collections.books.customer.CustomerBooks;
import dev.girolane.collections.books.customer.CustomerRepository;
import dev.girolane.collections.core.customer.Customer;
import dev.girolane.collections.mandate.Collecting;
import dev.girolane.collections.mandate.CreateMandate;
import dev.girolane.collections.mandate.MandateStore;
import dev.girolane.collections.mandate.MandateUpserts;
import dev.girolane.collections.payin.payment.CreatePayment;
import dev.girolane.collections.payin.payment.PaymentCommand;
import dev.girolane.collections.payin.payment.PaymentCommandBuilder;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.customer.CustomerRows;
import dev.girolane.model.customer.CustomerRows.Given;
import dev.girolane.model.debit.MandateRow;
import dev.girolane.money.Money;
import dev.girolane.tables.imports.Columns;
import dev.girolane.tables.imports.CustomerCells;
import dev.girolane.tables.imports.Faults;
import dev.girolane.tables.imports.Field;
import dev.girolane.tables.imports.ImportFile;
import dev.girolane.tables.imports.ImportTable;
import dev.girolane.tables.imports.MandateCells;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Imports a list whole or not at all. A dry run does the same work, and undoes it. */
@Singleton
final class ImportCustomers {
    private final CustomerRepository customers;
    private final CreatePayment payments;
    private final CreateMandate creator;
    private final MandateStore mandates;
    private final CustomerBooks books;
    private final Database database;
    private final Idempotency idempotency;
    private final Clock clock;

    ImportCustomers(
            CustomerRepository customers,
            CreatePayment payments,
            CreateMandate creator,
            MandateStore mandates,
            CustomerBooks books,
            Database database,
            Idempotency idempotency,
            Clock clock) {
        this.customers = customers;
        this.payments = payments;
        this.creator = creator;
        this.mandates = mandates;
        this.books = books;
        this.database = database;
        this.idempotency = idempotency;
        this.clock = clock;
    }

    /** A dry run's answer holds names, so it is not stored for an idempotency key. */
    Answer run(Call call, ImportTable table, boolean dryRun) {
        Map<Currency, Uni<CreatePayment.ToAccount>> accounts = accountsFor(call, table);
        Uni<Collecting> collecting = collectingFor(call.caller());
        Function<Transaction, Uni<CustomerImport>> work =
                transaction -> onWorker(() -> store(transaction, call.caller(), table, accounts, collecting, dryRun));
        Uni<Answer> answer = dryRun
                ? database.rehearse(work).map(Answer::ok)
                : idempotency.once(
                        call,
                        database,
                        transaction -> work.apply(transaction)
                                .call(() -> books.matchAgain(
                                        transaction,
                                        call.caller().accountId(),
                                        call.caller().mode()))
                                .map(Answer::created));
        return CustomerUpserts.explained(answer).await().indefinitely();
    }

    /** For rows that another service has read. */
    Uni<CustomerRows.Result> run(CustomerRows.Request request) {
        return collectingFor(request).chain(collecting -> {
            Function<Transaction, Uni<CustomerRows.Result>> work =
                    transaction -> onWorker(() -> store(transaction, request, collecting));
            return CustomerUpserts.explained(
                    request.dryRun()
                            ? database.rehearse(work)
                            : database.transaction(
                                    work.andThen(stored -> stored.invoke(ImportCustomers::requireSound))));
        });
    }

    private Uni<Uni<Collecting>> collectingFor(CustomerRows.Request request) {
        CustomerRows.Mandates signed = request.mandates();
        return signed == null
                ? Steps.just(Uni.createFrom().<Collecting>nullItem())
                : Steps.outcomeOf(() -> creator.prepare(
                        new Collecting.Merchant(request.account(), request.mode(), signed.merchantName())));
    }

    /** Chosen before the transaction, because a reseller's terms may have to be fetched. */
    private Map<Currency, Uni<CreatePayment.ToAccount>> accountsFor(Call call, ImportTable table) {
        Columns columns = table.columns();
        if (columns.has(Field.AMOUNT) != columns.has(Field.INVOICE_NUMBER)) {
            throw ImportFile.refusal(
                    "Open items need both an invoice number and an amount, and the file has a column for only one. Name the other, as in columns="
                            + (columns.has(Field.AMOUNT)
                                    ? "invoice_number:Document, or leave them out with columns=amount:none."
                                    : "amount:Sum, or leave them out with columns=invoice_number:none."));
        }
        Map<Currency, Uni<CreatePayment.ToAccount>> accounts = new HashMap<>();
        for (Currency currency : table.currencies()) {
            call.caller().requireScope(Scope.PAYMENTS_WRITE);
            call.caller().requireActive();
            PaymentCommand model = PaymentCommandBuilder.paymentCommand()
                    .mode(call.caller().mode())
                    .amount(new Money(1, currency))
                    .challenge(false)
                    .build();
            accounts.put(
                    currency,
                    Steps.outcomeOf(() -> payments.prepare(call, model)).await().indefinitely());
        }
        return accounts;
    }

    /** Chosen before the transaction too. A refusal waits for the first row that has a mandate. */
    private Uni<Collecting> collectingFor(Caller caller) {
        return Steps.outcomeOf(() -> {
                    caller.requireScope(Scope.MANDATES_WRITE);
                    caller.requireActive();
                    return creator.prepare(caller, null);
                })
                .await()
                .indefinitely();
    }

    private CustomerImport store(
            Transaction transaction,
            Caller caller,
            ImportTable table,
            Map<Currency, Uni<CreatePayment.ToAccount>> accounts,
            Uni<Collecting> collecting,
            boolean dryRun) {
        Faults faults = new Faults();
        CustomerUpserts upserts =
                new CustomerUpserts(customers, transaction, caller.accountId(), caller.mode(), faults, clock);
        OpenItemInserts inserts = new OpenItemInserts(transaction, caller, accounts, faults);
        List<Given> rows = new ArrayList<>();
        List<OpenItem> items = new ArrayList<>();
        MandateUpserts mandateUpserts = new MandateUpserts(mandates, transaction, collecting, faults, clock);
        List<MandateRow> signed = new ArrayList<>();
        Runnable flush = () -> {
            Map<Long, Customer> byLine = upserts.store(rows);
            mandateUpserts.store(signed, byLine);
            inserts.store(items, byLine);
            signed.clear();
            rows.clear();
            items.clear();
        };
        Columns columns = table.columns();
        if (columns.isOfMembers() && columns.mentions(Field.AMOUNT)) {
            faults.warn(
                    "The amounts have no invoice numbers, so they make no open items. To bill them again and again, import this file as schedules.");
        }
        LocalDate today = LocalDate.now(clock);
        table.read(faults, row -> {
            Given given = CustomerCells.read(row);
            OpenItem item = OpenItem.read(row, today);
            MandateRow mandate = MandateCells.read(row, given.iban());
            if (row.isSound()) {
                Optional.ofNullable(mandate).ifPresent(signed::add);
                rows.add(given);
                Optional.ofNullable(item).ifPresent(items::add);
            }
            if (rows.size() == CustomerUpserts.BATCH) {
                flush.run();
            }
        });
        flush.run();
        faults.refuseAny();
        CustomerRows.Counts counts = upserts.counts();
        return CustomerImportBuilder.customerImport()
                .dryRun(dryRun)
                .customersCreated(counts.created())
                .customersUpdated(counts.updated())
                .customersUnchanged(counts.unchanged())
                .openItemsCreated(inserts.created())
                .openItemsKnown(inserts.known())
                .mandatesCreated(mandateUpserts.created())
                .mandatesUpdated(mandateUpserts.updated())
                .columns(table.columns().shown())
                .sample(dryRun ? table.sample() : List.of())
                .warnings(faults.warnings())
                .build();
    }

    private CustomerRows.Result store(
            Transaction transaction, CustomerRows.Request request, Uni<Collecting> collecting) {
        Faults faults = new Faults();
        CustomerUpserts upserts =
                new CustomerUpserts(customers, transaction, request.account(), request.mode(), faults, clock);
        List<Given> rows = request.rows();
        MandateUpserts mandateUpserts = new MandateUpserts(mandates, transaction, collecting, faults, clock);
        List<MandateRow> signed = collectable(request, collecting, faults);
        List<CustomerRows.Found> found = new ArrayList<>();
        List<CustomerRows.FoundMandate> usable = new ArrayList<>();
        for (int first = 0; first < rows.size(); first += CustomerUpserts.BATCH) {
            Map<Long, Customer> byLine =
                    upserts.store(rows.subList(first, Math.min(rows.size(), first + CustomerUpserts.BATCH)));
            byLine.forEach(
                    (line, customer) -> found.add(new CustomerRows.Found(line, customer.id(), customer.details())));
            mandateUpserts
                    .store(
                            signed.stream()
                                    .filter(row -> byLine.containsKey(row.line()))
                                    .toList(),
                            byLine)
                    .forEach((line, mandate) -> {
                        if (!mandate.hasEnded() && !mandate.oneOff()) {
                            usable.add(new CustomerRows.FoundMandate(line, mandate.id(), mandate.noticeDays()));
                        }
                    });
        }
        return new CustomerRows.Result(
                found,
                upserts.counts(),
                faults.named(),
                new CustomerRows.MandateResult(
                        usable, mandateUpserts.created(), mandateUpserts.updated(), faults.warnings()));
    }

    /** If the merchant cannot collect at all, that is a fault of the first row that has a mandate. */
    private static List<MandateRow> collectable(
            CustomerRows.Request request, Uni<Collecting> collecting, Faults faults) {
        if (request.mandates() == null) {
            return List.of();
        }
        List<MandateRow> rows = request.mandates().rows();
        try {
            collecting.await().indefinitely();
            return rows;
        } catch (Problem refusal) {
            if (refusal.status() >= 500) {
                throw refusal;
            }
            faults.add(
                    rows.get(0).line(),
                    "has a mandate, and none can be added yet. " + refusal.detail()
                            + " To send links instead, add direct_debit=false");
            return List.of();
        }
    }

    /** The caller has had a dry run, so only a change since then can bring a fault. */
    private static void requireSound(CustomerRows.Result result) {
        if (!result.faults().isEmpty()) {
            throw Problem.conflict("customers_changed", "The customers have changed since the dry run.");
        }
    }

    private static <T> Uni<T> onWorker(Supplier<T> work) {
        return Uni.createFrom().item(work).runSubscriptionOn(Infrastructure.getDefaultWorkerPool());
    }
}
