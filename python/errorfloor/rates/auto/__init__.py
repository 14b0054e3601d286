"""The method auto: counting where that is affordable, and two estimators of rarer failures."""
