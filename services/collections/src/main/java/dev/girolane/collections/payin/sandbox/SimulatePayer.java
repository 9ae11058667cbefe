package dev.girolane.collections.payin.sandbox;

import dev.girolane.collections.bank.client.BankDirectory;
import dev.girolane.collections.books.payment.PaymentRepository;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.payin.attempt.FollowAttempts;
import dev.girolane.collections.payin.attempt.StartAttempt;
import dev.girolane.collections.payin.checkout.MandateOffers;
import dev.girolane.collections.payin.checkout.Visitor;
import dev.girolane.collections.payin.payment.PaymentApi;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.instruction.PayerChoice;
import dev.girolane.runtime.language.Words;
import dev.girolane.web.caller.Call;
import io.quarkus.arc.All;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.rest.client.inject.RestClient;

@Singleton
final class SimulatePayer {
    private final Database database;
    private final PaymentRepository payments;
    private final List<PaymentApi> apis;
    private final StartAttempt starter;
    private final FollowAttempts follower;
    private final MandateOffers mandates;
    private final SandboxBankClient bank;

    SimulatePayer(
            Database database,
            PaymentRepository payments,
            @All List<PaymentApi> apis,
            StartAttempt starter,
            FollowAttempts follower,
            MandateOffers mandates,
            @RestClient SandboxBankClient bank) {
        this.database = database;
        this.payments = payments;
        this.apis = apis;
        this.starter = starter;
        this.follower = follower;
        this.mandates = mandates;
        this.bank = bank;
    }

    Uni<Payment> pay(Call call, String anyId, PayerChoice.Outcome outcome) {
        return resolve(anyId)
                .chain(id -> payments.getOwn(database, call.caller(), id))
                .call(payment -> agreeToItsMandate(payment, call))
                .call(payment -> starter.start(payment, BankDirectory.SANDBOX_BANK, call.clientAddress())
                        .chain(next -> next.equals(starter.returnUrl(payment.id()))
                                ? Steps.done()
                                : bank.choose(new PayerChoice(next, outcome))))
                .chain(payment -> follower.refresh(payment.id()))
                .map(FollowAttempts.Refreshed::payment);
    }

    private Uni<Void> agreeToItsMandate(Payment payment, Call call) {
        Words words = Visitor.PHRASES.forTag("en").orElseThrow();
        return mandates.offer(payment, words)
                .chain(offer -> Steps.ifPresent(
                        offer,
                        text -> mandates.agree(
                                payment, text, words, new Visitor.Trace(call.clientAddress(), "The sandbox's payer"))));
    }

    private Uni<PaymentId> resolve(String anyId) {
        PaymentId asGiven = new PaymentId(anyId);
        return anyId.startsWith("pay_")
                ? Steps.just(asGiven)
                : Multi.createFrom()
                        .iterable(apis)
                        .onItem()
                        .transformToUniAndConcatenate(api -> api.resolve(anyId))
                        .filter(Optional::isPresent)
                        .map(Optional::orElseThrow)
                        .toUni()
                        .replaceIfNullWith(asGiven);
    }
}
