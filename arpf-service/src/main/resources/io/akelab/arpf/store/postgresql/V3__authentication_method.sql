-- How 5G authenticates the subscriber: 0 for 5G-AKA, 1 for EAP-AKA'.
ALTER TABLE subscriber ADD COLUMN auth_method INTEGER NOT NULL DEFAULT 0;
