package dev.girolane.collections.payin.payment;

import dev.girolane.collections.bank.client.TransferClient;
import dev.girolane.database.Steps;
import dev.girolane.model.id.InstructionId;
import dev.girolane.model.instruction.PayeeCheck;
import dev.girolane.model.instruction.Transfers;
import dev.girolane.web.problem.Problem;
import io.quarkus.test.Mock;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/** Answers for {@code pis-gateway} that every payee's name is right, unless a test says otherwise. For transfers, it is away. */
@Mock
@Singleton
@RestClient
class KnownPayees implements TransferClient {
    volatile PayeeCheck.Result result = PayeeCheck.Result.MATCH;

    @Override
    public Uni<PayeeCheck.Answer> checkPayee(PayeeCheck check) {
        return Steps.just(new PayeeCheck.Answer(result, null));
    }

    @Override
    public Uni<Transfers.State> create(InstructionId id, Transfers.Request request) {
        return away();
    }

    @Override
    public Uni<Transfers.Authorisation> authorise(Transfers.Authorise request) {
        return away();
    }

    @Override
    public Uni<Transfers.State> state(InstructionId id) {
        return away();
    }

    @Override
    public Uni<Transfers.State> withdraw(InstructionId id) {
        return away();
    }

    @Override
    public Uni<Void> hold(InstructionId id) {
        return away();
    }

    private static <T> Uni<T> away() {
        return Uni.createFrom().failure(Problem::unavailable);
    }
}
