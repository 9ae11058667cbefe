package dev.girolane.bank.order;

import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(name = "BankProduct")
public enum Product {
    DOMESTIC,
    SWEDISH_GIRO,
    INTERNATIONAL,
    SEPA,
    INSTANT_SEPA,
    SWISS_QR
}
