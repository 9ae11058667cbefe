package dev.girolane.identity.kyb;

import dev.girolane.database.Steps;
import dev.girolane.identity.account.AccountChange;
import dev.girolane.identity.account.ManageAccounts;
import dev.girolane.identity.audit.AuditAction;
import dev.girolane.identity.audit.AuditLog;
import dev.girolane.identity.audit.AuditedTransaction;
import dev.girolane.identity.mail.Letter;
import dev.girolane.identity.mail.Mail;
import dev.girolane.identity.user.UserRepository;
import dev.girolane.model.account.AccountView;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Takes submissions and the operator's decisions. */
@Singleton
final class ManageKyb {
    private final KybRepository submissions;
    private final ManageAccounts accounts;
    private final UserRepository users;
    private final AuditLog audit;
    private final Mail mail;
    private final Clock clock;

    record Decision(@Nullable String reason) {}

    ManageKyb(
            KybRepository submissions,
            ManageAccounts accounts,
            UserRepository users,
            AuditLog audit,
            Mail mail,
            Clock clock) {
        this.submissions = submissions;
        this.accounts = accounts;
        this.users = users;
        this.audit = audit;
        this.mail = mail;
        this.clock = clock;
    }

    /** A submission cannot be swapped while it waits, so what the operator approves is what the operator read. */
    Uni<KybSubmission.View> submit(AuditedTransaction audited, AccountId id, KybDetails details) {
        return accounts.lock(audited, id)
                .chain(account -> submissions
                        .of(id)
                        .call(submission -> {
                            KybStatus status = account.view().kybStatus();
                            if (status == KybStatus.APPROVED) {
                                throw Problem.conflict("kyb_approved", "This account is approved already.");
                            }
                            if (status == KybStatus.PENDING && submission.awaitsDecision()) {
                                throw Problem.conflict(
                                        "kyb_in_review", "A submission is waiting for the operator's decision.");
                            }
                            details.check(LocalDate.now(clock));
                            submission.submit(details, clock.instant());
                            return submissions.persist(submission);
                        })
                        .call(() -> audit.append(audited, AuditAction.of(id, "kyb.submitted", id.value())))
                        .call(() -> accounts.apply(audited, account, AccountChange.to(KybStatus.PENDING))))
                .map(submission -> submission.view(KybStatus.PENDING));
    }

    Uni<KybSubmission.View> decide(
            AuditedTransaction audited, AccountId id, KybStatus status, @Nullable String reason) {
        audited.caller().requireOperator();
        return accounts.lock(audited, id)
                .chain(account -> submissions.of(id).call(submission -> {
                    if (account.view().kybStatus() == status) {
                        return Steps.done();
                    }
                    submission.decide(reason, clock.instant());
                    return submissions
                            .persist(submission)
                            .call(() -> audit.append(
                                    audited,
                                    AuditAction.of(id, "kyb." + Json.name(status), id.value())
                                            .changing(null, new Decision(reason))))
                            .call(() -> accounts.apply(audited, account, AccountChange.to(status)))
                            .call(() -> tellOwners(audited, account.view(), reason));
                }))
                .map(submission -> submission.view(status));
    }

    private Uni<Void> tellOwners(AuditedTransaction audited, AccountView account, @Nullable String reason) {
        return users.ownersToTell(account.id())
                .chain(owners -> mail.send(
                        audited,
                        account.id(),
                        owners,
                        words -> reason == null
                                ? Letter.of(words, "kyb_approved", account.name())
                                : Letter.of(words, "kyb_rejected", account.name(), reason)));
    }
}
