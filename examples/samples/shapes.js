// Copyright 2021 Example Ltd
// A shape has a colour. TODO: gradients
export class Shape {
  constructor(colour) {
    this.colour = colour;
    this.colourful = /colour/.test(colour);
  }

  describe() {
    return `colour: ${this.colour}`; // TODO(shapes): translate
  }
}

export function paint(shape, colour = "no colour") { 
  shape.colour = colour;
}
