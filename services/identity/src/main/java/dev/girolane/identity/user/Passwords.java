package dev.girolane.identity.user;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.id.Ids;
import dev.girolane.runtime.Digests;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.core.Vertx;
import io.vertx.mutiny.core.WorkerExecutor;
import jakarta.inject.Singleton;
import java.text.Normalizer;
import java.util.Base64;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;
import org.jspecify.annotations.Nullable;

/** Argon2id. A hash takes 19 MiB and a core for a moment, so one runs at a time and few may wait. */
@Singleton
public final class Passwords {
    public static final String RULE =
            "must have from 12 to 200 characters, at least 5 of them different, and must not be your e-mail address";

    private static final int MOST_WAITING = 32;
    private static final String PARAMETERS = "$argon2id$v=19$m=19456,t=2,p=1$";
    private static final Pattern STORED =
            Pattern.compile("\\$argon2id\\$v=19\\$m=(\\d+),t=(\\d+),p=(\\d+)\\$([^$]*)\\$.*");

    private final WorkerExecutor worker;
    private final AtomicInteger waiting = new AtomicInteger();

    Passwords(Vertx vertx) {
        this.worker = vertx.createSharedWorkerExecutor("passwords", 1);
    }

    public static boolean isAcceptable(String password, String email) {
        long length = password.codePoints().count();
        return length >= 12
                && length <= 200
                && password.codePoints().distinct().count() >= 5
                && !password.strip().equalsIgnoreCase(email);
    }

    public Uni<String> hash(String password) {
        return queued(password, newSalting());
    }

    /** With no hash it takes as long to say no, so that the time does not tell who has an account. */
    public Uni<Boolean> matches(String password, @Nullable String stored) {
        return queued(password, requireNonNullElse(stored, newSalting()))
                .map(hash -> stored != null && Digests.same(hash, stored));
    }

    private Uni<String> queued(String password, String like) {
        return Uni.createFrom()
                .deferred(() -> waiting.incrementAndGet() > MOST_WAITING
                        ? Uni.createFrom().<String>failure(Problem.unavailable())
                        : worker.executeBlocking(() -> derive(password, like), false))
                .eventually(() -> {
                    waiting.decrementAndGet();
                });
    }

    private static String newSalting() {
        return PARAMETERS + Base64.getEncoder().withoutPadding().encodeToString(Ids.randomBytes(16)) + "$";
    }

    /** Hashes with the costs and the salt of another hash, and answers in the PHC string format. */
    static String derive(String password, String like) {
        Matcher parts = STORED.matcher(like);
        if (!parts.matches()) {
            throw new IllegalStateException("a stored password is not an Argon2id hash");
        }
        Argon2BytesGenerator argon = new Argon2BytesGenerator();
        argon.init(new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
                .withMemoryAsKB(Integer.parseInt(parts.group(1)))
                .withIterations(Integer.parseInt(parts.group(2)))
                .withParallelism(Integer.parseInt(parts.group(3)))
                .withSalt(Base64.getDecoder().decode(parts.group(4)))
                .build());
        byte[] hash = new byte[32];
        // Keyboards differ in how they spell an accented letter.
        argon.generateBytes(Normalizer.normalize(password, Normalizer.Form.NFKC).getBytes(UTF_8), hash);
        return like.substring(0, parts.end(4) + 1)
                + Base64.getEncoder().withoutPadding().encodeToString(hash);
    }
}
