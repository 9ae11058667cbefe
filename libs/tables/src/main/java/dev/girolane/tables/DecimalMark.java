package dev.girolane.tables;

public enum DecimalMark {
    POINT,
    COMMA
}
