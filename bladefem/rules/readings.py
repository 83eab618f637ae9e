"""Interpretations of the rules where they are silent or unclear. A result lists those it used."""

from bladefem.rules.machinery import part_editions, torsion_editions
from bladefem.rules.steering import editions as steering_editions
from bladefem.rules.thruster import editions as thruster_editions

_OF_THE_BLADE = {
    "area-ratio": "Eq. 1 to 11: the expanded area ratio is integrated from the chords. A given "
    "ratio that is more than 3 % below the blade's own is replaced by it.",
    "pressure": "Tables 4, 5: a uniform pressure normal to the surface, sized so that its "
    "resultant has the rule force at right angles to the 0.7R chord.",
    "pressure-area": "Tables 4, 5: the pressure is force over area. This is less conservative, "
    "by up to about 10 %, than matching the resultant.",
    "spindle-torque": "5.3.7: Qsmax is the greatest moment of any load case about the spindle "
    "axis, and no less than Eq. 13.",
    "cycles": "Eq. 17: n is the full nominal speed, also for fixed pitch.",
    "immersion": "Eq. 18: as printed in January 2023, without the −1 that Corr.1 added.",
    "shallow": "Baltic 6.5: hi is that of the ship's own class, and the ballast waterline is taken "
    "as the lower ice waterline. Without a shaft depth, an IB or IC propeller must also meet IA.",
    "failure-load": "Eq. 19: the least value from the root section outwards.",
    "plastic-failure": "5.4.1: the analysed Fex is the greatest force before the tip has moved "
    "0.1 D, in the stronger of the two senses, at mid-chord and square to the weakest section.",
    "chord-portions": "Eq. 20: the chord is divided at the generator line, along the pitch helix.",
    "root-section": "6.3: with no fillet stated, the blade is clamped at the hub and judged from "
    "the root section outwards. The single radius that ends at that section is judged apart.",
    "fillet": "6.3: the fillet is part of the blade, and is judged on an elastic hub. Its end is "
    "the root section of Eq. 19 and 41.",
    "beam": "Eq. 41: the greatest value from the root section to 0.5R, as a cross-check only.",
    "exemption": "Eq. 43: σref2 and log Nice are raised to B2 and B3. Only a two-slope curve can "
    "be exempt.",
    "amplitude": "Eq. 44, 46: at each point, half the sum of the greatest principal stress "
    "magnitudes of cases 1 and 3, or 2 and 4.",
    "miner": "Eq. 47: Nice lies outside 5e6 to 1e8, so Miner's sum replaces the regression.",
    "gamma": "Table 14: G is the gamma function that the table lists.",
    "size-factor": "Eq. 51: t is the greatest thickness of the section through the point, and "
    "γε2 is at most 1.",
    "open-water": "KR 303: the root is 0.25R for fixed and 0.35R for controllable pitch, or the "
    "hub if that lies further out. E has no sign, and includes the rake that skew brings if that "
    "makes it greater. The skew rule beyond 0.6R is held up to 0.95R.",
    "other-edition": "Equation, table and clause numbers in notes and in this list are those of "
    "UR I3 Rev.2. Where this edition's text is silent or lost, Rev.2 is cited and used.",
    "former-torque": "Rev.1: t0.7/D is a ratio, though the text gives t0.7 in mm. The ice torque "
    "has no ramps, since the text names none.",
    "dnv-fatigue": "DNV 5.2.2: ten blocks with k = 1, for load cases 1 and 3. N^(i/10) cycles lie "
    "in blocks 1 to i.",
    "research-force": "DNV Eq. 1: α is in degrees, since only that leads to the rule's Fb.",
}
READINGS = (
    _OF_THE_BLADE
    | torsion_editions.READINGS
    | part_editions.READINGS
    | steering_editions.READINGS
    | thruster_editions.READINGS
)
