package dev.girolane.pis.instruction;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.Banks;
import dev.girolane.bank.http.BankHttp;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.model.id.InstructionId;
import dev.girolane.model.instruction.NewInstruction;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.pis.connector.BankStatus;
import dev.girolane.pis.connector.OpenedPayment;
import dev.girolane.pis.journey.Journeys;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.jboss.logging.Logger;

/** Keeps asking the bank about an instruction until it gives a final answer, whether or not the payer ever comes back. */
@Singleton
@Startup
final class FollowInstruction {
    private static final Duration SHORTEST_WAIT = Duration.ofSeconds(1);
    /** Longer than a call to a bank can take: an instruction still unopened by then was cut off by a crash. */
    private static final Duration OPENING_LIMIT = BankHttp.TIME_LIMIT.multipliedBy(2);

    private static final Logger LOG = Logger.getLogger(FollowInstruction.class);
    /** A quarter of what the queue runs at once, so that a slow bank cannot take all of it. */
    private static final int AT_ONCE_PER_BANK = 8;

    private static final Duration APPROVAL_LIMIT = Duration.ofMinutes(30);

    private final Database database;
    private final Instructions instructions;
    private final Journeys journeys;
    private final Banks banks;
    private final Clock clock;
    private final JobQueue queue;
    private final Map<String, Semaphore> turns = new ConcurrentHashMap<>();

    /** @param retryAfter how long the bank asked to be left alone */
    private record Asked(Instruction instruction, Duration retryAfter) {}

    FollowInstruction(
            Database database, Instructions instructions, Journeys journeys, Banks banks, Clock clock, Jobs jobs) {
        this.database = database;
        this.instructions = instructions;
        this.journeys = journeys;
        this.banks = banks;
        this.clock = clock;
        this.queue = jobs.queue("follow-instruction", Duration.ofSeconds(25), this::follow);
    }

    /** Stores an instruction together with the job that follows it. */
    Uni<Instruction> begin(NewInstruction request) {
        Duration wait = Collections.min(List.of(Duration.ofSeconds(intervalSeconds(request)), OPENING_LIMIT));
        return instructions
                .addUnlessKnown(
                        request, clock.instant(), queue.scheduling(List.of(request.id()), any -> request.mode(), wait))
                .invoke(() -> queue.scheduled(wait));
    }

    Uni<Instruction> refresh(InstructionId id) {
        return instructions.get(id).chain(this::askBank).map(Asked::instruction);
    }

    Uni<Void> withdraw(InstructionId id) {
        return database.transaction(transaction -> instructions
                .markWithdrawn(transaction, id)
                .chain(known -> known == 0 ? Steps.done() : queue.schedule(transaction, id, Duration.ZERO)));
    }

    private Uni<Job.Next> follow(Job job) {
        return instructions.get(new InstructionId(job.subject())).chain(known -> {
            if (known.isOver()) {
                return Steps.just(Job.Next.NEVER);
            }
            Semaphore turn = turns.computeIfAbsent(
                    known.request().mode() + " " + known.request().bank(), bank -> new Semaphore(AT_ONCE_PER_BANK));
            return turn.tryAcquire()
                    ? Uni.createFrom().deferred(() -> follow(known)).eventually((Runnable) turn::release)
                    : Steps.just(Job.Next.after(SHORTEST_WAIT.dividedBy(4)));
        });
    }

    private Uni<Job.Next> follow(Instruction known) {
        return askBank(known)
                .chain(asked -> withdrawIfUnwanted(asked.instruction())
                        .chain(this::abandonIfUnopened)
                        .map(after -> next(after, asked.retryAfter())));
    }

    private Uni<Asked> askBank(Instruction known) {
        String bankId = known.bankId();
        if (known.isOver() || bankId == null) {
            return Steps.just(new Asked(known, Duration.ZERO));
        }
        return Uni.createFrom()
                .deferred(() -> journeys.status(known.submission(banks), bankId))
                .onItemOrFailure()
                .transformToUni((reported, failure) -> instructions
                        .change(
                                known,
                                now -> now.withReport(failure == null ? reported : BankStatus.UNKNOWN, known.version()))
                        .map(after ->
                                new Asked(after, failure == null ? Duration.ZERO : BankRefusal.retryAfter(failure))));
    }

    private Uni<Instruction> withdrawIfUnwanted(Instruction known) {
        boolean unwanted = known.withdrawn() || age(known).compareTo(APPROVAL_LIMIT) > 0;
        if (known.status() != InstructionStatus.AWAITING_APPROVAL || !unwanted || known.withdrawalAnswered()) {
            return Steps.just(known);
        }
        // A refusal may mean that the payer has just approved it, so the status decides either way.
        return journeys.withdraw(List.of(new OpenedPayment(known.submission(banks), requireNonNull(known.bankId()))))
                .onItemOrFailure()
                .transformToUni((done, failure) -> failure == null || BankRefusal.isOfRequest(failure)
                        ? instructions.markWithdrawalAnswered(known.id())
                        : Steps.just(0))
                .chain(() -> askBank(known))
                .map(Asked::instruction);
    }

    private Uni<Instruction> abandonIfUnopened(Instruction known) {
        boolean cutOff =
                known.status() == InstructionStatus.CREATED && age(known).compareTo(OPENING_LIMIT) >= 0;
        return cutOff ? instructions.change(known, Instruction::neverOpened) : Steps.just(known);
    }

    private Job.Next next(Instruction known, Duration retryAfter) {
        Optional<Duration> wait = Polling.next(known, age(known), intervalSeconds(known.request()), retryAfter);
        if (wait.isEmpty() && !known.status().isFinal()) {
            LOG.errorf(
                    "%s has had no final answer for %d days; only the statement can settle it now",
                    known.id(), Polling.ASKING_LIMIT.toDays());
        }
        return new Job.Next(wait);
    }

    private int intervalSeconds(NewInstruction request) {
        return banks.find(request.mode(), request.bank())
                .map(bank -> bank.dialect().statusIntervalSeconds())
                .orElse(10);
    }

    private Duration age(Instruction known) {
        return Duration.between(known.createdAt(), clock.instant());
    }
}
