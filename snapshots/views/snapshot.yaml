options:
  flatten: true
  views:
    IssueRow:
      from: issue
      fields:
        number: number
        milestoneAuthor: milestone.creator.login
        author: { path: [user, login], default: ghost }
decodes:
  - decoder: issueRowDecoder
    input: { number: 1, user: null }
    gives: { number: 1, milestoneAuthor: null, author: ghost }
  - {
      decoder: issueRowDecoder,
      input: { number: 1, milestone: { creator: Ada } },
      errorsAt: [milestone.creator],
    }
  - decoder: issueFlatDecoder
    input: { number: 1, user: null, milestone: { creator: { login: ada } } }
    gives: { number: 1, userLogin: null, milestoneCreatorLogin: ada }
