package dev.girolane.bank;

import dev.girolane.money.Bic;

/** The sandbox bank answers under several BICs, each in another protocol. They share one set of accounts. */
public enum SandboxFace {
    REDIRECT("SANDDEFF", "Sandbox Bank", "sandbox", "/psd2"),
    BANK_ID("SANDSESS", "Sandbox Bank (BankID)", "sandbox-bankid", "/bankid"),
    NORDEA("SANDFIHH", "Sandbox Bank (Nordea API)", "sandbox-nordea", "/nordea"),
    NEOFINANCE("SANDLT22", "Sandbox Bank (NeoFinance API)", "sandbox-neofinance", "/neofinance"),
    OPEN_PAYMENTS("SANDNOKK", "Sandbox Bank (Open Payments API)", "sandbox-open-payments", "/open-payments"),
    SWISS("SANDCHZZ", "Sandbox Bank (Swiss API)", "sandbox-swiss", "/swiss"),
    TINK("SANDGB2L", "Sandbox Bank (Tink API)", "sandbox-tink", "/tink");

    /** The one client that the sandbox bank knows. Its secret is the bank's token. */
    public static final String CLIENT_ID = "girolane";

    private final String bic;
    private final String title;
    private final String profile;
    private final String path;

    SandboxFace(String bic, String title, String profile, String path) {
        this.bic = bic;
        this.title = title;
        this.profile = profile;
        this.path = path;
    }

    /** Returns the sandbox API that behaves most like the given real bank. */
    public static SandboxFace mostSimilarTo(Bic real) {
        String code = real.value();
        return code.startsWith("NDEA") ? NORDEA : code.startsWith("SE", 4) ? BANK_ID : REDIRECT;
    }

    public Bic bic() {
        return new Bic(bic);
    }

    public String title() {
        return title;
    }

    public Dialect dialect() {
        return Dialects.named(profile);
    }

    public String path() {
        return path;
    }
}
