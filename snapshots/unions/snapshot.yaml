decodes:
  - { decoder: paymentDecoder, input: { method: card, last4: "4242" } }
  - {
      decoder: paymentDecoder,
      input: { method: constructor },
      errorsAt: [method],
    }
  - { decoder: paymentDecoder, input: { method: transfer }, errorsAt: [iban] }
  - { decoder: outcomeDecoder, input: { paid: false }, errorsAt: [reason] }
  - {
      decoder: sourceDecoder,
      input: { method: card, last4: 4242 },
      errorsAt: [last4],
    }
