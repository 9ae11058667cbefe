package dev.girolane.identity.mail;

public record Recipient(String email, MailLanguage language) {
    @Override
    public String toString() {
        return "Recipient[hidden]";
    }
}
