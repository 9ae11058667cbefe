package dev.girolane.model.account;

import dev.girolane.model.Mode;
import dev.girolane.money.Iban;
import java.util.regex.Pattern;

/** Both modes share an account's payout accounts, and a sandbox credential must not learn a real one. */
public final class SandboxIbans {
    /** The sandbox bank numbers its accounts under bank codes that no real bank has. */
    private static final Pattern AT_SANDBOX_BANK = Pattern.compile("(GB..SAND|NO..99|(DE|SE|DK|CH)..999).*");

    private SandboxIbans() {}

    /** In the sandbox, an example stands in for an account at a real bank. */
    public static Iban shownIn(Mode mode, Iban iban) {
        return mode == Mode.LIVE || isAtSandboxBank(iban)
                ? iban
                : example(iban.value().startsWith("GB"));
    }

    public static boolean isAtSandboxBank(Iban iban) {
        return AT_SANDBOX_BANK.matcher(iban.value()).matches();
    }

    public static Iban example(boolean british) {
        return new Iban(british ? "GB29NWBK60161331926819" : "DE89370400440532013000");
    }
}
