decodes:
  - { decoder: vehicleDecoder, input: { kind: Bus, plate: B1, seats: null } }
  - {
      decoder: vehicleDecoder,
      input: { kind: Van, plate: V1 },
      errorsAt: [payload],
    }
  - {
      decoder: vehicleDecoder,
      input: { kind: Tram, plate: T1 },
      errorsAt: [kind],
    }
  - {
      decoder: vanDecoder,
      input: { kind: Van, payload: 900 },
      errorsAt: [plate],
    }
