package dev.girolane.pis.instruction;

import dev.girolane.bank.Banks;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.events.id.InstructionId;
import dev.girolane.events.instruction.InstructionStatus;
import dev.girolane.events.instruction.NewInstruction;
import dev.girolane.pis.journey.Journeys;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.function.UnaryOperator;
import org.jboss.logging.Logger;

/** Records the intent, asks the bank, and records what it said. The same request again gives the same instruction. */
@Singleton
final class OpenInstruction {
    private static final Logger LOG = Logger.getLogger(OpenInstruction.class);

    private final Database database;
    private final Instructions instructions;
    private final FollowInstruction follower;
    private final Journeys journeys;
    private final Banks banks;
    private final Clock clock;

    OpenInstruction(
            Database database,
            Instructions instructions,
            FollowInstruction follower,
            Journeys journeys,
            Banks banks,
            Clock clock) {
        this.database = database;
        this.instructions = instructions;
        this.follower = follower;
        this.journeys = journeys;
        this.banks = banks;
        this.clock = clock;
    }

    Uni<Instruction> open(NewInstruction request) {
        if (banks.find(request.mode(), request.bank()).isEmpty()) {
            throw Problem.invalid("bank", "is not a connected bank");
        }
        return recordIntent(request)
                .chain(() -> instructions.get(request.id()))
                .chain(known -> known.status() == InstructionStatus.CREATED ? askBank(known) : Steps.just(known));
    }

    private Uni<Void> recordIntent(NewInstruction request) {
        return database.transaction(transaction -> instructions
                .addUnlessKnown(transaction, request, clock.instant())
                .chain(() -> follower.schedule(transaction, request.id(), FollowInstruction.OPENING_LIMIT)));
    }

    private Uni<Instruction> askBank(Instruction known) {
        NewInstruction request = known.request();
        UnaryOperator<Instruction> neverOpened = Instruction::neverOpened;
        return journeys.open(known.submission(banks), request.returnUrl())
                .<UnaryOperator<Instruction>>map(opened -> instruction -> instruction.opened(opened))
                .onFailure()
                .invoke(failure -> LOG.warnf("%s was not opened: %s", request.id(), failure))
                .onFailure()
                .recoverWithItem(neverOpened)
                .chain(outcome -> recordOutcome(request.id(), outcome));
    }

    private Uni<Instruction> recordOutcome(InstructionId id, UnaryOperator<Instruction> outcome) {
        return database.transaction(transaction -> instructions
                .change(transaction, id, outcome)
                .call(() -> follower.schedule(transaction, id, FollowInstruction.SHORTEST_WAIT)));
    }
}
