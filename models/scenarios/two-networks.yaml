# A registration at home, beside a second network that has no part in it.
lab:
  home_networks: [{mcc: 002, mnc: 02}]
  cells:
    - {name: gnb1}
    - {name: gnb2, plmn: {mcc: 002, mnc: 02}}
steps:
  - register: {ue: ue1, cell: gnb1}
