"""Made-up lakes whose truth is known. It plays out fish, crews and anglers, and uses no estimator's formula."""
