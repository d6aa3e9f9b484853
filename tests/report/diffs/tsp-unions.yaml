upstream: { repo: acme/api-spec }
