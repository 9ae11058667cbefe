package dev.girolane.pis.instruction;

import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.Banks;
import dev.girolane.database.Steps;
import dev.girolane.model.instruction.NewInstruction;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.pis.connector.Refusals;
import dev.girolane.pis.journey.Journeys;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.jboss.logging.Logger;

/** Records the intent, asks the bank, and records what it said. The same request again gives the same instruction. */
@Singleton
final class OpenInstruction {
    private static final Logger LOG = Logger.getLogger(OpenInstruction.class);

    private final Instructions instructions;
    private final FollowInstruction follower;
    private final Journeys journeys;
    private final Banks banks;

    OpenInstruction(Instructions instructions, FollowInstruction follower, Journeys journeys, Banks banks) {

        this.instructions = instructions;
        this.follower = follower;
        this.journeys = journeys;
        this.banks = banks;
    }

    Uni<Instruction> open(NewInstruction request) {
        if (banks.find(request.mode(), request.bank()).isEmpty()) {
            throw Problem.invalid("bank", "is not a connected bank");
        }
        return follower.begin(request)
                .chain(known -> known.status() == InstructionStatus.CREATED ? askBank(known) : Steps.just(known));
    }

    private Uni<Instruction> askBank(Instruction known) {
        NewInstruction request = known.request();
        return journeys.open(known.submission(banks), request.returnUrl(), request.merchantName())
                .onItemOrFailure()
                .transformToUni((opened, failure) -> {
                    if (failure == null) {
                        return instructions.change(known, instruction -> instruction.opened(opened));
                    }
                    LOG.warnf("%s was not opened: %s", request.id(), failure);
                    return instructions.change(known, Instruction::neverOpened).invoke(() -> {
                        if (BankRefusal.isClear(failure)) {
                            throw Refusals.toPayer(failure);
                        }
                    });
                });
    }
}
