package dev.girolane.model.outbound;

import dev.girolane.money.Iban;

/** The bank account that money is sent to. */
public record Destination(String name, Iban iban) {
    @Override
    public String toString() {
        return "Destination[hidden]";
    }
}
