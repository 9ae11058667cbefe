package dev.girolane.collections.compat.stixbnk;

import dev.girolane.collections.payin.payment.KeepsPayerData;
import jakarta.inject.Singleton;

@Singleton
final class StixbnkPayerData implements KeepsPayerData {
    @Override
    public String erasingSql() {
        return """
                UPDATE stixbnk_request SET summary = (summary::jsonb || '{"address": []}')::json, checkout_payer_ip = NULL,
                    checkout_accept_language = NULL
                WHERE payment_id = ANY (?)""";
    }
}
