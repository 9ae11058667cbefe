package dev.girolane.sandboxbank.ebics;

import static java.util.Objects.requireNonNull;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.database.Workers;
import dev.girolane.ebics.OrderKind;
import dev.girolane.model.account.SandboxIbans;
import dev.girolane.sandboxbank.account.Accounts;
import dev.girolane.sandboxbank.account.Transfers;
import dev.girolane.sandboxbank.debit.StatusReports;
import dev.girolane.sandboxbank.debit.UploadedDebits;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Books what has been authorised, and leaves a status report. A file whose {@code MsgId} the bank has had before is refused. */
@Singleton
@Startup
final class CarryOutOrders {
    private final Database database;
    private final Users users;
    private final Accounts accounts;
    private final Transfers transfers;
    private final UploadedDebits debits;
    private final StatusReports reports;
    private final Notices notices;

    private record Due(Orders.Order order, String file) {}

    CarryOutOrders(
            Database database,
            Users users,
            Orders orders,
            Accounts accounts,
            Transfers transfers,
            UploadedDebits debits,
            StatusReports reports,
            Notices notices,
            Workers workers) {
        this.database = database;
        this.users = users;
        this.accounts = accounts;
        this.transfers = transfers;
        this.debits = debits;
        this.reports = reports;
        this.notices = notices;
        orders.whenAuthorised(workers.add("authorised EBICS orders", Duration.ofSeconds(20), this::next)::wake);
    }

    private Uni<Boolean> next() {
        return database.first(
                        Statement.of(
                                "SELECT * FROM ebics_order WHERE status = 'authorised' ORDER BY created_at LIMIT 1"),
                        row -> new Due(Orders.read(row), row.text("file")))
                .call(found -> Steps.ifPresent(
                        found,
                        due -> Steps.blocking(() -> carryOut(
                                due.order(), Orders.expand(Base64.getDecoder().decode(due.file()))))))
                .map(Optional::isPresent);
    }

    private boolean carryOut(Orders.Order order, byte[] file) {
        if (Orders.isOfDebits(order.kind())) {
            String report = debits.accept(
                            accounts.find(database, order.iban())
                                    .await()
                                    .indefinitely()
                                    .orElseThrow(),
                            file,
                            users.find(order.userId()).orElseThrow().terms().collectsAtOnce())
                    .await()
                    .indefinitely();
            return finish(order, OrderKind.DEBIT_STATUS, transaction -> Steps.just(report));
        }
        TransferFile read = TransferFile.read(file);
        return finish(
                order,
                OrderKind.TRANSFER_STATUS,
                transaction -> transaction
                        .execute(Statement.of(
                                "INSERT INTO transfer_file VALUES (?, ?) ON CONFLICT DO NOTHING",
                                read.debtor(),
                                read.messageId()))
                        .chain(fresh -> fresh == 0
                                ? Steps.just(reports.onTransfers(read.version(), read.messageId(), "DU01", List.of()))
                                : book(transaction, read)));
    }

    /** The account counts as changed, so that a report of nothing but rejects is announced too. */
    private boolean finish(Orders.Order order, OrderKind reportKind, Function<Transaction, Uni<String>> work) {
        return database.transaction(transaction -> transaction
                                .execute(Statement.of(
                                        "UPDATE ebics_order SET status = 'carried_out', file = NULL WHERE user_id = ? AND order_id = ? AND status = 'authorised'",
                                        order.userId(),
                                        order.orderId()))
                                .call(claimed -> claimed == 0
                                        ? Steps.done()
                                        : work.apply(transaction)
                                                .chain(report ->
                                                        notices.add(transaction, order.userId(), reportKind, report))
                                                .chain(() -> transaction.execute(Statement.of(
                                                        "UPDATE account SET watched = true WHERE iban = ?",
                                                        order.iban())))))
                        .await()
                        .indefinitely()
                == 1;
    }

    private Uni<String> book(Transaction transaction, TransferFile file) {
        List<Transfers.TransferRequest> orders = file.items().stream()
                .map(item -> new Transfers.TransferRequest(
                        file.debtor(),
                        null,
                        List.of(item.leg()),
                        SandboxIbans.isAtSandboxBank(requireNonNull(item.leg().creditor()))))
                .toList();
        return transfers.book(transaction, orders).map(results -> {
            Map<String, List<StatusReports.Reject>> rejects = new LinkedHashMap<>();
            for (int i = 0; i < results.size(); i++) {
                TransferFile.Item item = file.items().get(i);
                if (results.get(i) != Transfers.Result.BOOKED) {
                    rejects.computeIfAbsent(item.block(), first -> new ArrayList<>())
                            .add(new StatusReports.Reject(
                                    requireNonNull(item.leg().endToEndId()),
                                    results.get(i) == Transfers.Result.NO_FUNDS ? "AM04" : "AC01"));
                }
            }
            return reports.onTransfers(
                    file.version(),
                    file.messageId(),
                    null,
                    rejects.entrySet().stream()
                            .map(block -> new StatusReports.Block(block.getKey(), block.getValue()))
                            .toList());
        });
    }
}
