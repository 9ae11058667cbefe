package dev.girolane.scheduler.imports;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Database;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.model.customer.CustomerRows;
import dev.girolane.model.debit.MandateRow;
import dev.girolane.model.id.CustomerId;
import dev.girolane.scheduler.schedule.CreateSchedule;
import dev.girolane.scheduler.schedule.CustomerMerges;
import dev.girolane.scheduler.schedule.Schedules;
import dev.girolane.tables.imports.Faults;
import dev.girolane.tables.imports.Field;
import dev.girolane.tables.imports.ImportFile;
import dev.girolane.tables.imports.ImportTable;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/**
 * Checks every row, here and in {@code collections}, before anything is stored. Only an outage can then leave the customers without
 * their schedules, and sending the file again finishes that. It blocks, and so runs on a worker thread.
 */
@Singleton
final class ImportSchedules {
    private static final int BATCH = 250;

    private final CustomersClient customers;
    private final CreateSchedule creator;
    private final Schedules schedules;
    private final CustomerMerges merges;
    private final Database database;
    private final Clock clock;

    ImportSchedules(
            @RestClient CustomersClient customers,
            CreateSchedule creator,
            Schedules schedules,
            CustomerMerges merges,
            Database database,
            Clock clock) {
        this.customers = customers;
        this.creator = creator;
        this.schedules = schedules;
        this.merges = merges;
        this.database = database;
        this.clock = clock;
    }

    ScheduleImport run(Caller caller, ImportTable table, ScheduleRow.Usual usual, boolean dryRun) {
        if (!table.columns().has(Field.AMOUNT)) {
            throw ImportFile.refusal("The file has no column with an amount. Name it, as in columns=amount:Fee.");
        }
        Faults faults = new Faults();
        if (table.columns().mentions(Field.MANDATE_REFERENCE)
                && !table.columns().has(Field.MANDATE_REFERENCE)) {
            faults.warn("The file's mandates are left out, as you asked.");
        }
        List<ScheduleRow> rows = new ArrayList<>();
        table.read(faults, row -> ScheduleRow.read(row, usual).ifPresent(rows::add));
        if (rows.stream().anyMatch(row -> row.mandate() != null)) {
            caller.requireScope(Scope.MANDATES_WRITE);
        }
        checkCurrencies(caller, rows, faults);
        CustomerRows.Result rehearsed = storeCustomers(caller, rows, true);
        rehearsed.faults().forEach(fault -> faults.add(fault.line(), fault.message()));
        List<CreateSchedule.Wanted> checked = wanted(rows, rehearsed, Map.of(), faults);
        faults.refuseAny();

        CustomerRows.Result stored = dryRun ? rehearsed : storeCustomers(caller, rows, false);
        int created = (dryRun
                        ? unknown(database, checked).map(List::size)
                        : database.transaction(transaction -> store(transaction, caller, rows, stored, faults)))
                .await()
                .indefinitely();
        CustomerRows.Counts counts = stored.counts();
        CustomerRows.MandateResult mandates = mandatesOf(stored);
        mandates.warnings().forEach(faults::warn);
        return ScheduleImportBuilder.scheduleImport()
                .dryRun(dryRun)
                .customersCreated(counts.created())
                .customersUpdated(counts.updated())
                .customersUnchanged(counts.unchanged())
                .mandatesCreated(mandates.created())
                .mandatesUpdated(mandates.updated())
                .schedulesCreated(created)
                .schedulesKnown(rows.size() - created)
                .columns(table.columns().shown())
                .sample(dryRun ? table.sample() : List.of())
                .warnings(faults.warnings())
                .build();
    }

    private void checkCurrencies(Caller caller, List<ScheduleRow> rows, Faults faults) {
        rows.stream()
                .collect(Collectors.groupingBy(row -> row.request().currency()))
                .forEach((currency, own) -> {
                    try {
                        creator.requireBillable(caller, currency).await().indefinitely();
                    } catch (Problem refusal) {
                        own.forEach(row -> note(faults, row, refusal));
                    }
                });
    }

    private CustomerRows.Result storeCustomers(Caller caller, List<ScheduleRow> rows, boolean dryRun) {
        List<MandateRow> mandates =
                rows.stream().map(ScheduleRow::mandate).filter(Objects::nonNull).toList();
        return customers
                .store(new CustomerRows.Request(
                        caller.accountId(),
                        caller.mode(),
                        dryRun,
                        rows.stream().map(ScheduleRow::customer).toList(),
                        mandates.isEmpty() ? null : new CustomerRows.Mandates(caller.accountName(), mandates)))
                .invoke(result -> {
                    // The previous version answers during an upgrade, and has passed the mandates over.
                    if (!mandates.isEmpty() && result.mandates() == null) {
                        throw Problem.unavailable();
                    }
                })
                .onFailure(CustomersClient::isConflict)
                .transform(
                        changed -> Problem.conflict(
                                "customers_changed",
                                "Customers or mandates of the file were changed meanwhile. Nothing was imported, so send it again."))
                .await()
                .indefinitely();
    }

    /** One import of an account at a time, so that two of the same file cannot both find its schedules new. */
    private Uni<Integer> store(
            Transaction transaction, Caller caller, List<ScheduleRow> rows, CustomerRows.Result stored, Faults faults) {
        return transaction
                .execute(Statement.of(
                        "SELECT pg_advisory_xact_lock(hashtextextended(?, 0))",
                        "schedule import " + caller.accountId()))
                .chain(() -> merges.survivors(
                        transaction,
                        caller.accountId(),
                        stored.customers().stream().map(CustomerRows.Found::id).toList()))
                .map(survivors -> wanted(rows, stored, survivors, faults))
                .invoke(faults::refuseAny)
                .chain(all -> unknown(transaction, all))
                .call(fresh -> Multi.createFrom()
                        .iterable(fresh)
                        .group()
                        .intoLists()
                        .of(BATCH)
                        .onItem()
                        .transformToUniAndConcatenate(some -> creator.store(transaction, caller, some, clock.instant()))
                        .onItem()
                        .ignoreAsUni())
                .map(List::size);
    }

    private List<CreateSchedule.Wanted> wanted(
            List<ScheduleRow> rows, CustomerRows.Result result, Map<CustomerId, CustomerId> survivors, Faults faults) {
        Map<Long, CustomerRows.Found> found =
                result.customers().stream().collect(Collectors.toMap(CustomerRows.Found::line, Function.identity()));
        Map<Long, CustomerRows.FoundMandate> mandates = mandatesOf(result).found().stream()
                .collect(Collectors.toMap(CustomerRows.FoundMandate::line, Function.identity()));
        Map<ScheduleRow.Identity, Long> lines = new HashMap<>();
        List<CreateSchedule.Wanted> all = new ArrayList<>();
        for (ScheduleRow row : rows) {
            CustomerRows.Found customer = found.get(row.line());
            if (customer == null) {
                continue;
            }
            try {
                CreateSchedule.Wanted wanted = row.wanted(
                        customer,
                        survivors.getOrDefault(customer.id(), customer.id()),
                        mandates.get(row.line()),
                        clock.instant());
                Long earlier = lines.putIfAbsent(ScheduleRow.Identity.of(wanted.terms()), row.line());
                if (earlier != null) {
                    faults.add(
                            row.line(),
                            "is the same customer's schedule as line " + earlier
                                    + ". Tell them apart by a schedule_reference or a description");
                }
                all.add(wanted);
            } catch (Problem refusal) {
                note(faults, row, refusal);
            }
        }
        return all;
    }

    /** One that has ended counts as known too, so that an old file revives nothing. */
    private Uni<List<CreateSchedule.Wanted>> unknown(Sql sql, List<CreateSchedule.Wanted> all) {
        return schedules
                .ofCustomers(
                        sql,
                        all.stream()
                                .map(one ->
                                        requireNonNull(one.terms().recipient().customerId()))
                                .toList())
                .map(found -> found.stream()
                        .map(schedule -> ScheduleRow.Identity.of(schedule.terms()))
                        .collect(Collectors.toSet()))
                .map(known -> all.stream()
                        .filter(one -> !known.contains(ScheduleRow.Identity.of(one.terms())))
                        .toList());
    }

    private static CustomerRows.MandateResult mandatesOf(CustomerRows.Result result) {
        return requireNonNullElse(result.mandates(), CustomerRows.MandateResult.NONE);
    }

    private static void note(Faults faults, ScheduleRow row, Problem refusal) {
        faults.add(row.line(), "cannot be billed: " + refusal.detail().replaceFirst("\\.$", ""));
    }
}
