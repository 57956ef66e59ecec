#!/usr/bin/env python3
import math


def circle(radius):
    """The area of a circle, if radius > 0."""
    return math.pi * radius**2  # not <approximately> 3
