-- For a reseller. Null is no cap.
ALTER TABLE account ADD application_fee_cap_basis_points integer;
