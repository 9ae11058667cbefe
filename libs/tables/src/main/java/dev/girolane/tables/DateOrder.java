package dev.girolane.tables;

public enum DateOrder {
    DMY,
    MDY
}
