package dev.girolane.collections.compat.dapit;

import dev.girolane.collections.payin.payment.KeepsPayerData;
import jakarta.inject.Singleton;

@Singleton
final class DapitPayerData implements KeepsPayerData {
    @Override
    public String erasingSql() {
        return "UPDATE dapit_receipt SET debtor_name = NULL, debtor_iban = NULL WHERE payment_id = ANY (?)";
    }
}
