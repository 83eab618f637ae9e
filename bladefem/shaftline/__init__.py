"""A shaft line as masses on springs, and its response. Units: kNm, t·m², rad and s."""
