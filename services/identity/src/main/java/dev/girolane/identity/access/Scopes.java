package dev.girolane.identity.access;

import dev.girolane.model.account.AccountType;
import dev.girolane.model.account.Role;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.Roles;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.problem.Problem;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which scopes there are, and which a credential may hand on: never more than it has. */
public final class Scopes {
    public static final String OPENID = "openid";

    /** These say something of the request, and open nothing of the account. Any client may ask for them. */
    public static final Set<String> FREE = Set.of(OPENID, "email", "profile", "offline_access", "corporate", "private");

    /** The compatible APIs' own names, and the wildcards. */
    public static final Set<String> NAMED = Set.of(
            Caller.EVERY_SCOPE,
            Caller.EVERY_READ_SCOPE,
            "paymentinitiation",
            "accountinformation",
            "aspspinformation",
            "partner.checkout.preview",
            "partner.checkout.write",
            "partner.checkout.cancel",
            "financing.decide");

    private static final Pattern OF_A_RESOURCE = Pattern.compile("[a-z][a-z_]{1,39}\\.(read|write)");

    private Scopes() {}

    public static boolean exists(String scope) {
        return FREE.contains(scope)
                || NAMED.contains(scope)
                || OF_A_RESOURCE.matcher(scope).matches();
    }

    /** The scopes of a new key or client: those asked for, or else all of its maker's that it may hand on. */
    public static List<String> handedOn(Caller maker, @Nullable List<String> asked) {
        if (asked == null) {
            return held(maker).stream()
                    .filter(scope -> !FREE.contains(scope) && mayHandOn(maker, scope))
                    .toList();
        }
        List<String> scopes =
                asked.stream().map(String::strip).distinct().sorted().toList();
        if (!scopes.stream().allMatch(Scopes::exists)) {
            throw Problem.invalid("scopes", "must each be a scope, such as payments.read, payments.write, *.read or *");
        }
        checkHeld(maker, scopes);
        return scopes;
    }

    /** What a caller may do: its token's scopes, cut down to its user's role. */
    public static List<String> held(Caller caller) {
        Caller.Person user = caller.user();
        return Stream.concat(
                        caller.scopes().stream(), user == null ? Stream.empty() : Roles.scopesOf(user.role()).stream())
                .filter(caller::holds)
                .distinct()
                .sorted()
                .toList();
    }

    public static void checkHeld(Caller maker, Collection<String> scopes) {
        for (String scope : scopes) {
            if (!FREE.contains(scope) && !mayHandOn(maker, scope)) {
                throw Problem.forbidden(
                        "insufficient_scope",
                        "This would give out the scope " + scope + ", which this credential cannot give.");
            }
        }
    }

    /** Whether someone with that role could have given them all. */
    public static boolean areWithin(Role role, Collection<String> scopes) {
        return role == Role.OWNER
                || scopes.stream()
                        .allMatch(scope -> FREE.contains(scope) || Caller.covers(Roles.scopesOf(role), scope));
    }

    public static String join(Collection<String> scopes) {
        return String.join(" ", scopes);
    }

    public static List<String> split(String text) {
        return text.isEmpty() ? List.of() : List.of(text.split(" "));
    }

    private static boolean mayHandOn(Caller maker, String scope) {
        // A client with this scope can change the password of whoever signs in to it, an owner included.
        String needed = scope.equals(Scope.PROFILE_WRITE.wireName()) ? Scope.USERS_WRITE.wireName() : scope;
        return maker.holds(needed)
                && (!Caller.RESERVED_SCOPES.contains(scope) || maker.ownType() == AccountType.OPERATOR);
    }
}
